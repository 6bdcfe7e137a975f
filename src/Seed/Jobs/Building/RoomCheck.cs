using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>Refuses a build that cannot fit the store, before it writes any arrays.</summary>
internal static class RoomCheck
{
    /// <summary>
    /// A build leaves a hundredth of the volume, or this much, for manifests and the records of jobs.
    /// </summary>
    private const long LargestMarginBytes = 64_000_000;

    /// <param name="surveyed">The plan's recordings, in its order.</param>
    /// <exception cref="InputException">Not even an empty store could hold it.</exception>
    /// <exception cref="StoreException">There is not enough room just now.</exception>
    public static void Require(
        StoreFolder store,
        string dataset,
        BuildPlan plan,
        IReadOnlyList<SurveyedRecording> surveyed
    )
    {
        if (StoreSpace.Of(store) is not { } space)
            return;

        var needed = plan
            .Recordings.Zip(surveyed, (planned, recording) => BytesToWrite(store, plan, planned, recording))
            .Sum();
        var margin = Math.Min(space.SizeBytes / 100, LargestMarginBytes);
        if (needed == 0 || needed + margin <= space.FreeBytes)
            return;

        var need =
            $"would write about {ReplyText.Size(needed)}, and the store has {ReplyText.Size(space.FreeBytes)} free";
        var smaller = plan.Study.Prepare.RandomSegments is null
            ? "set prepare.max_segments"
            : "lower prepare.random_segments";
        if (needed > space.SizeBytes)
            throw new InputException(dataset, $"its build {need}. Use a larger store, or {smaller}.");

        throw new StoreException(
            store.Root,
            $"No space left for {dataset}: it {need}. Make room with prune, or {smaller}."
        );
    }

    /// <summary>
    /// What is stored already takes no more room, even in a full build, which leaves equal parts alone.
    /// </summary>
    private static long BytesToWrite(
        StoreFolder store,
        BuildPlan plan,
        PlannedRecording planned,
        SurveyedRecording recording
    )
    {
        bool Lacks(string folder) => !store.Exists(ContentKeys.Index(folder));

        var preparation = plan.Preparation!;
        var bytes = 0L;
        if (Lacks(ContentKeys.PreparedFolder(planned.PreparedKey)))
            bytes += BuildSize.Prepared(recording.Survey, plan.Study, preparation);

        foreach (var (extractor, key) in planned.ArrayKeys)
        {
            if (Lacks(ContentKeys.ArraysFolder(key)))
                bytes += BuildSize.Arrays(extractor, recording.Survey, plan.Study, preparation);
        }

        return bytes;
    }
}
