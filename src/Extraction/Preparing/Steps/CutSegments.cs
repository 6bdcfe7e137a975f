using AdhdEeg.Signal;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Cuts the signal into segments: one after another, or at random starts.</summary>
internal sealed class CutSegments : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var prepare = settings.Prepare;
        var samples = (int)Math.Round(prepare.SegmentSeconds * pipeline.Signal.RateHz);
        var reader = new SegmentReader(pipeline.Signal, samples);
        var starts = prepare.RandomSegments is { } count
            ? Draw(reader.Lengths, samples, count, settings.Seed)
            : reader.ConsecutiveStarts();

        // With same_seconds, the first clean segments are kept and not a spread. KeepSameLength applies the cap then.
        if (prepare is { MaxSegments: { } most, SameSeconds: null })
            starts = [.. EvenSpread.Indexes(starts.Count, most).Select(index => starts[index])];
        pipeline.BeginSegments(reader.Read(starts, pipeline.Cancellation));
    }

    /// <summary>
    /// Every possible start is equally likely. The draw depends on the recording's length, not on its name or format.
    /// </summary>
    private static List<SegmentStart> Draw(IReadOnlyList<long> lengths, int samples, int count, int seed)
    {
        if (lengths.Count == 0)
            return [];
        var startsByStretch = lengths.Select(length => length - samples + 1).ToArray();
        var possible = startsByStretch.Sum();
        var random = SeededRandom.Derive(seed, "segments", possible);

        var drawn = new long[count];
        for (var i = 0; i < count; i++)
            drawn[i] = (long)(random.NextDouble() * possible);
        return [.. drawn.Order().Select(number => Locate(number, startsByStretch))];
    }

    /// <summary>
    /// The start with a given number, where the possible starts of all stretches are counted in turn.
    /// </summary>
    private static SegmentStart Locate(long number, long[] startsByStretch)
    {
        var stretch = 0;
        while (number >= startsByStretch[stretch])
        {
            number -= startsByStretch[stretch];
            stretch++;
        }

        return new SegmentStart(stretch, number);
    }
}
