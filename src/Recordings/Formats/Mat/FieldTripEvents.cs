using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Places the events of FieldTrip's trials on the time of the trials laid end to end.</summary>
/// <param name="file">The file.</param>
/// <param name="data">FieldTrip's struct.</param>
/// <param name="starts">The sample at which each trial starts, and then the total.</param>
/// <param name="rateHz">The sample rate.</param>
internal sealed class FieldTripEvents(InputFile file, MatStruct data, long[] starts, double rateHz)
{
    private int Trials => starts.Length - 1;

    /// <summary>The events of the original recording where they were kept, and else each trial's own code.</summary>
    /// <param name="times">Each trial's times.</param>
    public List<Annotation> Read(IReadOnlyList<MatValue> times) =>
        OriginalEvents() is { Count: > 0 } events ? events : TrialCodes(times);

    /// <summary>The first column of trialinfo holds the trigger, which came at the trial's time zero.</summary>
    private List<Annotation> TrialCodes(IReadOnlyList<MatValue> times)
    {
        if (data["trialinfo"] is not MatNumbers info || (info.Shape[0] != Trials && info.Count != Trials))
            return [];
        var codes = new List<Annotation>();
        foreach (var (trial, code) in info.First(Trials).Index())
        {
            var firstTime = (times.ElementAtOrDefault(trial) as MatNumbers)?.First(1)[0] ?? 0;
            var zero = Math.Round(-firstTime * rateHz);
            var offset = zero >= 0 && zero < Length(trial) ? zero : 0;
            codes.Add(new Annotation((starts[trial] + offset) / rateHz, 0, Invariant($"{code}")));
        }

        return codes;
    }

    /// <summary>Events count the original recording's samples, and sampleinfo says where each trial lay.</summary>
    private List<Annotation> OriginalEvents()
    {
        if (data["sampleinfo"] is not MatNumbers info || info.Count != 2 * Trials || EventList() is not { } list)
            return [];
        var bounds = info.First(2 * Trials);
        var events = Describe(list).OrderBy(each => each.Sample).ToList();
        var samples = events.ConvertAll(each => each.Sample);
        var placed = new List<Annotation>();
        for (var trial = 0; trial < Trials; trial++)
        {
            var (first, last) = (bounds[trial], bounds[Trials + trial]);

            // Trials that were resampled no longer match the original's samples.
            if (last - first + 1 != Length(trial))
                return [];
            var found = samples.BinarySearch(first - 0.25);
            for (var i = found < 0 ? ~found : found; i < events.Count && samples[i] <= last; i++)
            {
                var duration = Math.Min(events[i].Samples, last - samples[i] + 1);
                placed.Add(
                    new Annotation((starts[trial] + samples[i] - first) / rateHz, duration / rateHz, events[i].Text)
                );
                ReaderLimits.CheckAnnotations(file, placed.Count);
            }
        }

        return placed;
    }

    /// <summary>Each step of an analysis keeps the settings of the step before it.</summary>
    private MatStruct? EventList()
    {
        for (var step = data["cfg"] as MatStruct; step is not null; step = step["previous"] as MatStruct)
            if (step["event"] is MatStruct events)
                return events;
        return null;
    }

    private static IEnumerable<(double Sample, double Samples, string Text)> Describe(MatStruct events)
    {
        var types = events.Column("type");
        var values = events.Column("value");
        var durations = events.Column("duration");
        foreach (var (i, place) in events.Column("sample").Index())
        {
            if (place.Number is not { } sample || !double.IsFinite(sample))
                continue;
            var value = values.ElementAtOrDefault(i);
            var text = value?.Number is { } code ? Invariant($"{code}") : value?.Text;
            var duration = durations.ElementAtOrDefault(i)?.Number is > 0 and var length ? length : 0;
            yield return (sample, duration, text ?? types.ElementAtOrDefault(i)?.Text ?? "");
        }
    }

    private long Length(int trial) => starts[trial + 1] - starts[trial];
}
