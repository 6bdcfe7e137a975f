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
        recording.ArrayKeys.Values.All(key => store.TryRead<ArraySet>(IndexName(key))?.IsPresent(store) == true);

    /// <summary>
    /// Extracts one part, and returns its file for each extractor of the study in turn. What is stored is kept.
    /// </summary>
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
        var files = new List<string>();
        SegmentBlock? block = null;
        try
        {
            foreach (var extractor in plan.Study.Extract.Arrays)
            {
                var folder = ContentKeys.ArraysFolder(recording.ArrayKeys[extractor]);
                if (!plan.Full && FindStored(store, folder, number) is { } stored)
                {
                    files.Add(stored);
                    continue;
                }

                block ??= ReadChecked(store, preparedPart, plan.Preparation!.Electrodes);
                using var arrays = Extractors.Create(extractor, plan.Study).Extract(block, cancellation);
                files.Add(writes.AddPart(folder, number, block.Segments, arrays).File);
            }
        }
        finally
        {
            block?.Dispose();
        }

        return [.. files];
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
        var sets = new Dictionary<string, ArraySet>();
        foreach (var (index, extractor) in plan.Study.Extract.Arrays.Index())
        {
            var parts = new List<Part>();
            foreach (var (preparedPart, fileByExtractor) in prepared.Signal.Parts.Zip(files))
                parts.Add(Part.Of(store, fileByExtractor[index], preparedPart.Segments));

            var set = new ArraySet(recording.ArrayKeys[extractor], parts);
            writes.Add(IndexName(set.Key), set);
            sets.Add(extractor, set);
        }

        return sets;
    }

    private static string IndexName(string key) => ContentKeys.Index(ContentKeys.ArraysFolder(key));

    private static SegmentBlock ReadChecked(StoreFolder store, string part, IReadOnlyList<string> electrodes)
    {
        Checksum.Require(store, part);
        return SegmentBlock.Read(store, part, electrodes);
    }

    private static string? FindStored(StoreFolder store, string folder, int number) =>
        store
            .Files(folder)
            .Where(file => file.Name.StartsWith(Part.Stem(number) + "-", StringComparison.Ordinal))
            .Select(file => $"{folder}/{file.Name}")
            .FirstOrDefault(name => Checksum.Holds(store, name));
}
