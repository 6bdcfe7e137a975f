namespace AdhdEeg.Extraction.Profiles;

/// <summary>Finds recordings of two subjects that look like one child's. Such a child would be on both sides of a split.</summary>
public static class LookAlikes
{
    /// <summary>A pair must be about as near as the halves of its own recordings are.</summary>
    private const double OfHalves = 1.1;

    /// <summary>The two terms of <see cref="OfOthers"/>. They were set on the public cohort, with 4, 8 and 19 of its electrodes.</summary>
    private const double OfOthersAtMost = 0.77,
        ChanceMargin = 1.7;

    /// <summary>The nearest few subjects may be further visits of the same child, so the one after them stands for the others.</summary>
    private const int MostVisits = 5;

    /// <summary>Pairs of indexes into <paramref name="profiles"/>.</summary>
    /// <param name="profiles">Each recording's profile.</param>
    /// <param name="subjects">Each recording's subject.</param>
    /// <param name="cancellation">Stops the search, whose time grows with the square of the cohort.</param>
    public static List<int[]> Find(
        IReadOnlyList<SignalProfile> profiles,
        IReadOnlyList<int> subjects,
        CancellationToken cancellation
    )
    {
        var judged = Enumerable
            .Range(0, profiles.Count)
            .Where(each => float.IsFinite(profiles[each].HalvesApart))
            .ToList();
        var otherSubjects = judged.DistinctBy(each => subjects[each]).Count() - 1;
        if (otherSubjects < 2)
            return [];

        var rank = Math.Clamp(otherSubjects / 3, 1, MostVisits);
        var nearest = judged
            .AsParallel()
            .WithCancellation(cancellation)
            .Select(own => (Own: own, Others: NearestOf(own)))
            .ToDictionary(each => each.Own, each => each.Others);
        return
        [
            .. judged.SelectMany(own =>
                nearest[own]
                    .Where(other => own < other.Recording && IsAlike(own, other))
                    .Select(other => new[] { own, other.Recording })
            ),
        ];

        List<Neighbour> NearestOf(int own) =>
            [
                .. judged
                    .Where(other => subjects[other] != subjects[own])
                    .Select(other => new Neighbour(other, profiles[own].SignatureDistance(profiles[other])))
                    .OrderBy(other => other.Distance)
                    .DistinctBy(other => subjects[other.Recording])
                    .Take(rank + 1),
            ];

        bool IsAlike(int own, Neighbour other)
        {
            var halves = (profiles[own].HalvesApart + profiles[other.Recording].HalvesApart) / 2;
            var others = Math.Min(nearest[own][rank].Distance, nearest[other.Recording][rank].Distance);
            return other.Distance <= OfHalves * halves && other.Distance < OfOthers(profiles[own]) * others;
        }
    }

    /// <summary>
    /// A pair must also be this much nearer than other subjects are, since in short or noisy recordings everyone is as near as the halves.
    /// Short signatures meet by chance more often, so this falls from 0.71 for 19 electrodes to 0.46 for 4.
    /// </summary>
    private static double OfOthers(SignalProfile profile) =>
        OfOthersAtMost - ChanceMargin / Math.Sqrt(profile.Signature.Length);

    private readonly record struct Neighbour(int Recording, float Distance);
}
