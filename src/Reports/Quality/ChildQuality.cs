using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports.Quality;

/// <summary>One child's recordings, summed up for a row of the quality page.</summary>
/// <param name="Recordings">Those that were prepared.</param>
/// <param name="LeftOut">Those that were not.</param>
/// <param name="SegmentSeconds">The length of a segment.</param>
internal sealed record ChildQuality(
    string Name,
    Diagnosis? Diagnosis,
    IReadOnlyList<QualityEntry> Recordings,
    IReadOnlyList<Exclusion> LeftOut,
    double SegmentSeconds
)
{
    public double KeptSeconds => SegmentSeconds * Recordings.Sum(recording => recording.Summary.Segments);

    /// <summary>Of the segments that were cut. Null for a child who was left out.</summary>
    public double? RejectedShare
    {
        get
        {
            var rejected = Recordings.Sum(recording => recording.Summary.Rejected);
            var kept = Recordings.Sum(recording => recording.Summary.Segments);
            return kept == 0 ? null : (double)rejected / (rejected + kept);
        }
    }

    /// <summary>Those that were replaced, and those with a fault that were not.</summary>
    public IReadOnlyList<string> BadChannels => [.. Recordings.SelectMany(BadChannelsOf).Distinct()];

    /// <summary>Null for a child who was left out.</summary>
    public int? BadChannelCount => Recordings.Count > 0 ? BadChannels.Count : null;

    public int? RemovedComponents => Sum(Recordings.Select(recording => recording.Summary.RemovedComponents?.Count));

    public double? RemovedShare =>
        Recordings.Average(recording => recording.Summary.RemovedComponents?.Sum(each => each.VarianceShare));

    public double? BlinksPerMinute => Recordings.Average(recording => recording.Artefacts?.BlinksPerMinute);

    public double? MuscleDb => Recordings.Average(recording => recording.Artefacts?.MuscleDb);

    public double? Amplitude => Recordings.Average(recording => (double?)recording.Summary.Amplitude);

    /// <summary>The children, with those who lost most to the cleaning first.</summary>
    public static List<ChildQuality> WorstFirst(
        IEnumerable<QualityEntry> entries,
        IEnumerable<Exclusion> excluded,
        double segmentSeconds
    )
    {
        var prepared = entries.ToLookup(entry => entry.Subject);
        var leftOut = excluded.ToLookup(exclusion => exclusion.Subject ?? exclusion.Path);
        var names = prepared.Select(group => group.Key).Union(leftOut.Select(group => group.Key));

        ChildQuality Child(string name)
        {
            var diagnosis = prepared[name].FirstOrDefault()?.Diagnosis ?? leftOut[name].First().Diagnosis;
            return new ChildQuality(name, diagnosis, [.. prepared[name]], [.. leftOut[name]], segmentSeconds);
        }

        return
        [
            .. names
                .Select(Child)
                .OrderByDescending(child => child.RejectedShare ?? 1)
                .ThenByDescending(child => child.BadChannels.Count)
                .ThenByDescending(child => child.Amplitude)
                .ThenBy(child => child.Name, StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<string> BadChannelsOf(QualityEntry recording)
    {
        var faulty = Suitability
            .Scalp(recording.Survey)
            .Where(each => each.Flat || each.Clipped || each.Noisy || each.Channel.MarkedBad);
        return recording.Summary.Interpolated.Union(faulty.Select(each => each.Channel.Name));
    }

    /// <summary>Null where no count is known.</summary>
    private static int? Sum(IEnumerable<int?> counts) =>
        counts.OfType<int>().ToList() is [_, ..] known ? known.Sum() : null;
}
