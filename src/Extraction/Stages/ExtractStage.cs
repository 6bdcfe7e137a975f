using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Extraction.Stages;

/// <summary>The last stage of a build: each part of prepared segments goes through the study's extractors.</summary>
public static class ExtractStage
{
    /// <summary>Whether the store has all the recording's arrays whole.</summary>
    public static bool IsDone(StoreFolder store, PlannedRecording recording) =>
        recording.ArrayKeys.Values.All(key =>
            store
                .TryRead<ArraySet>(ContentKeys.Index(ContentKeys.ArraysFolder(key)))
                ?.Parts.All(part => part.IsPresent(store)) == true
        );

    /// <summary>Extracts one part, and returns its file for each extractor of the study in turn. What is stored already is kept.</summary>
    public static string[] Run(
        StoreFolder store,
        BuildPlan plan,
        PlannedRecording recording,
        int number,
        string preparedPart,
        PendingWrites writes,
        CancellationToken cancellation
    )
    {
        SegmentBlock? block = null;
        try
        {
            return
            [
                .. plan.Study.Extract.Arrays.Select(name =>
                {
                    var folder = ContentKeys.ArraysFolder(recording.ArrayKeys[name]);
                    if (!plan.Full && Stored(store, folder, number) is { } stored)
                        return stored;
                    if (block is null)
                        Checksum.Require(store, preparedPart);
                    block ??= SegmentBlock.Read(store, preparedPart, plan.Preparation!.Electrodes);
                    using var arrays = Extractors.Create(name, plan.Study).Extract(block, cancellation);
                    return writes.AddPart(folder, number, block.Segments, arrays).File;
                }),
            ];
        }
        finally
        {
            block?.Dispose();
        }
    }

    /// <summary>Lists the files that <see cref="Run"/> gave for each part, which marks the recording as done.</summary>
    public static Dictionary<string, ArraySet> Finish(
        StoreFolder store,
        BuildPlan plan,
        PlannedRecording recording,
        PreparedRecording prepared,
        IReadOnlyList<string[]> files,
        PendingWrites writes
    )
    {
        var sets = plan
            .Study.Extract.Arrays.Index()
            .ToDictionary(
                name => name.Item,
                name => new ArraySet(
                    recording.ArrayKeys[name.Item],
                    [.. prepared.Signal.Parts.Zip(files, (part, own) => Part.Of(store, own[name.Index], part.Segments))]
                )
            );
        foreach (var set in sets.Values)
            writes.Add(ContentKeys.Index(ContentKeys.ArraysFolder(set.Key)), set);
        return sets;
    }

    private static string? Stored(StoreFolder store, string folder, int number) =>
        store
            .Files(folder)
            .Where(file => file.Name.StartsWith(Part.Stem(number) + "-", StringComparison.Ordinal))
            .Select(file => $"{folder}/{file.Name}")
            .FirstOrDefault(name => Checksum.Holds(store, name));
}
