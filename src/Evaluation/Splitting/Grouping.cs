using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>What counts as one independent draw.</summary>
public enum GroupingKind
{
    /// <summary>Each subject.</summary>
    Subjects,

    /// <summary>Many small groups. Each is drawn, or given other diagnoses, as a whole.</summary>
    Families,

    /// <summary>A few large groups, too few to draw among. Subjects are drawn and shuffled within each.</summary>
    Sites,
}

/// <summary>Resamples and shuffles subjects in a way that respects their groups, since members of one group are alike.</summary>
public sealed class Grouping
{
    private const int SmallestSite = 6,
        MostSites = 19;

    /// <summary>A group with this share of all subjects is a site, however small the cohort.</summary>
    private const double SiteShare = 0.25;

    private readonly int[] _subjects;
    private readonly List<int[]> _groups;

    /// <param name="members">Each subject's index, and its group.</param>
    public Grouping(IEnumerable<(int Subject, string Group)> members)
    {
        var all = members.ToList();
        _subjects = [.. all.Select(member => member.Subject)];
        _groups = [.. all.GroupBy(member => member.Group, member => member.Subject).Select(group => group.ToArray())];
        Kind = KindOf(_groups, _subjects.Length);
        if (Kind != GroupingKind.Sites)
            return;

        // Subjects whose site is not known are one more.
        int[] loners = [.. _groups.Where(group => group.Length == 1).Select(group => group[0])];
        _groups.RemoveAll(group => group.Length == 1);
        if (loners.Length > 0)
            _groups.Add(loners);
    }

    public GroupingKind Kind { get; }

    /// <summary>The sets of subjects that are independent of each other: families where there are any, and else single subjects.</summary>
    public IEnumerable<int[]> Independent =>
        Kind == GroupingKind.Families ? _groups : _subjects.Select(subject => new[] { subject });

    public static Grouping Of(IReadOnlyList<Subject> subjects, IEnumerable<int> among) =>
        new(among.Select(subject => (subject, subjects[subject].Group)));

    public static Grouping Ungrouped(IEnumerable<int> subjects) =>
        new(subjects.Select(subject => (subject, $"{subject}")));

    /// <summary>Draws with replacement. Each resample gives how often every subject was drawn, in one reused array.</summary>
    public IEnumerable<int[]> Resamples(int count, long seed)
    {
        var random = SeededRandom.Derive(seed, "bootstrap");
        var weights = new int[_subjects.Max() + 1];
        List<List<int[]>> strata =
            Kind == GroupingKind.Sites
                ? _groups.ConvertAll(site => site.Select(subject => new[] { subject }).ToList())
                :
                [
                    [.. Independent],
                ];
        for (var resample = 0; resample < count; resample++)
        {
            Array.Clear(weights);
            foreach (var stratum in strata)
            {
                for (var draw = 0; draw < stratum.Count; draw++)
                    foreach (var subject in stratum[random.Next(stratum.Count)])
                        weights[subject]++;
            }

            yield return weights;
        }
    }

    /// <summary>Shuffles the classes of subjects 0 to n - 1 in place. A family takes the classes of another of its size.</summary>
    public void Shuffle(bool[] isAdhd, SeededRandom random)
    {
        if (Kind == GroupingKind.Subjects)
        {
            random.Shuffle<bool>(isAdhd);
            return;
        }

        bool[] before = [.. isAdhd];
        foreach (var sameSize in _groups.GroupBy(group => group.Length))
        {
            int[][] donors = Kind == GroupingKind.Families ? random.Shuffled(sameSize) : [.. sameSize];
            foreach (var (group, donor) in sameSize.Zip(donors))
            foreach (var (subject, other) in group.Zip(random.Shuffled(donor)))
                isAdhd[subject] = before[other];
        }
    }

    private static GroupingKind KindOf(List<int[]> groups, int subjects)
    {
        if (groups.Count == subjects)
            return GroupingKind.Subjects;
        var medianSubjectsGroup = groups
            .SelectMany(group => group.Select(_ => group.Length))
            .Order()
            .ElementAt(subjects / 2);
        var areFew = groups.Count(group => group.Length > 1) <= MostSites;
        var areLarge =
            medianSubjectsGroup >= SmallestSite
            || (medianSubjectsGroup > 2 && medianSubjectsGroup >= SiteShare * subjects);
        return areFew && areLarge ? GroupingKind.Sites : GroupingKind.Families;
    }
}
