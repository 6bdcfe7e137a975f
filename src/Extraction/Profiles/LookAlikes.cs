namespace AdhdEeg.Extraction.Profiles;

/// <summary>
/// Finds recordings of two subjects that look like one child's. Such a child would be on both sides of a split.
/// </summary>
public static class LookAlikes
{
    /// <summary>A pair is at most this many times as far apart as the halves of its own recordings are.</summary>
    private const double MostHalvesApart = 1.1;

    // The terms of ShareOfOthersDistance. They were set on the public cohort, with 4, 8 and 19 of its electrodes.
    private const double ShareForLongSignatures = 0.77;
    private const double ChanceMargin = 1.7;

    /// <summary>
    /// The nearest few subjects may be further visits of the same child, so the one after them stands for the others.
    /// </summary>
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
            .Where(recording => float.IsFinite(profiles[recording].HalvesApart))
            .ToList();
        var otherSubjects = judged.DistinctBy(recording => subjects[recording]).Count() - 1;
        if (otherSubjects < 2)
            return [];

        var visits = Math.Clamp(otherSubjects / 3, 1, MostVisits);
        var nearest = judged
            .AsParallel()
            .WithCancellation(cancellation)
            .Select(recording => KeyValuePair.Create(recording, NearestOtherSubjects(recording)))
            .ToDictionary(pair => pair.Key, pair => pair.Value);

        var pairs = new List<int[]>();
        foreach (var recording in judged)
        {
            foreach (var neighbour in nearest[recording])
            {
                if (recording < neighbour.Recording && IsAlike(recording, neighbour))
                    pairs.Add([recording, neighbour.Recording]);
            }
        }

        return pairs;

        List<Neighbour> NearestOtherSubjects(int recording) =>
            judged
                .Where(other => subjects[other] != subjects[recording])
                .Select(other => new Neighbour(other, profiles[recording].SignatureDistance(profiles[other])))
                .OrderBy(neighbour => neighbour.Distance)
                .DistinctBy(neighbour => subjects[neighbour.Recording])
                .Take(visits + 1)
                .ToList();

        bool IsAlike(int recording, Neighbour neighbour)
        {
            var halvesApart = (profiles[recording].HalvesApart + profiles[neighbour.Recording].HalvesApart) / 2;
            var toOthers = Math.Min(nearest[recording][visits].Distance, nearest[neighbour.Recording][visits].Distance);
            return neighbour.Distance <= MostHalvesApart * halvesApart
                && neighbour.Distance < ShareOfOthersDistance(profiles[recording]) * toOthers;
        }
    }

    /// <summary>
    /// A pair must also be within this share of the distance to other subjects, since in short or noisy recordings
    /// everyone is as near as the halves. Short signatures meet by chance more often, so the share falls from 0.71 for
    /// 19 electrodes to 0.46 for 4.
    /// </summary>
    private static double ShareOfOthersDistance(SignalProfile profile) =>
        ShareForLongSignatures - ChanceMargin / Math.Sqrt(profile.Signature.Length);

    private readonly record struct Neighbour(int Recording, float Distance);
}
