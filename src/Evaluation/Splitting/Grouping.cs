using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Resamples and shuffles subjects in a way that respects their groups, whose members are alike.</summary>
public sealed class Grouping
{
    private const int MostSites = 19;
    private const int SmallestSite = 6;

    /// <summary>In a small cohort, a group of this size is a site if it has <see cref="SiteShare"/> of it.</summary>
    private const int SmallestSiteByShare = 3;

    private const double SiteShare = 0.25;

    private readonly int[] _subjects;
    private readonly List<int[]> _groups;
    private readonly List<int[][]> _groupsBySize;

    /// <param name="members">Each subject's index, and its group.</param>
    public Grouping(IEnumerable<(int Subject, string Group)> members)
    {
        var all = members.ToList();
        _subjects = [.. all.Select(member => member.Subject)];
        _groups = [.. all.GroupBy(member => member.Group, member => member.Subject).Select(group => group.ToArray())];
        Kind = Classify(_groups, _subjects.Length);
        if (Kind == GroupingKind.Sites)
            _groups = PoolSingleSubjects(_groups);
        _groupsBySize = [.. _groups.GroupBy(group => group.Length).Select(sameSize => sameSize.ToArray())];
    }

    public GroupingKind Kind { get; }

    /// <summary>The sets of subjects that are independent of each other: families, or else single subjects.</summary>
    public IReadOnlyList<int[]> Independent => Kind == GroupingKind.Families ? _groups : Singly(_subjects);

    /// <summary>The grouping of those <paramref name="subjects"/> whose indexes are given.</summary>
    public static Grouping Of(IReadOnlyList<Subject> subjects, IEnumerable<int> among) =>
        new(among.Select(subject => (subject, subjects[subject].Group)));

    public static Grouping Ungrouped(IEnumerable<int> subjects) =>
        new(subjects.Select(subject => (subject, $"{subject}")));

    /// <summary>Draws with replacement.</summary>
    /// <returns>For each resample, how often every subject was drawn. It is the same array each time.</returns>
    public IEnumerable<int[]> Resamples(int count, long seed)
    {
        var random = SeededRandom.Derive(seed, "bootstrap");
        var weights = new int[_subjects.Max() + 1];
        var strata = Kind == GroupingKind.Sites ? _groups.ConvertAll(Singly) : [Independent];
        for (var resample = 0; resample < count; resample++)
        {
            Array.Clear(weights);
            foreach (var stratum in strata)
                Draw(stratum, weights, random);
            yield return weights;
        }
    }

    /// <summary>
    /// Shuffles the classes of subjects 0 to n - 1 in place. A family takes the classes of another of its size, and a
    /// site keeps its own.
    /// </summary>
    public void Shuffle(bool[] isAdhd, SeededRandom random)
    {
        if (Kind == GroupingKind.Subjects)
        {
            random.Shuffle<bool>(isAdhd);
            return;
        }

        bool[] before = [.. isAdhd];
        foreach (var groups in _groupsBySize)
        {
            var sources = Kind == GroupingKind.Families ? random.Shuffled(groups) : groups;
            foreach (var (group, source) in groups.Zip(sources))
            {
                var others = random.Shuffled(source);
                for (var member = 0; member < group.Length; member++)
                    isAdhd[group[member]] = before[others[member]];
            }
        }
    }

    /// <summary>Draws as many sets of subjects as the stratum has, and counts each subject that is drawn.</summary>
    private static void Draw(IReadOnlyList<int[]> stratum, int[] weights, SeededRandom random)
    {
        for (var draw = 0; draw < stratum.Count; draw++)
        {
            foreach (var subject in stratum[random.Next(stratum.Count)])
                weights[subject]++;
        }
    }

    private static IReadOnlyList<int[]> Singly(int[] subjects) => [.. subjects.Select(subject => new[] { subject })];

    /// <summary>The subjects whose site is not known count as one more site.</summary>
    private static List<int[]> PoolSingleSubjects(List<int[]> groups)
    {
        var sites = groups.FindAll(group => group.Length > 1);
        int[] singles = [.. groups.Where(group => group.Length == 1).Select(group => group[0])];
        if (singles.Length > 0)
            sites.Add(singles);
        return sites;
    }

    private static GroupingKind Classify(List<int[]> groups, int subjects)
    {
        if (groups.Count == subjects)
            return GroupingKind.Subjects;

        var groupSizeOfEachSubject = groups.SelectMany(group => group.Select(_ => group.Length));
        var medianSize = groupSizeOfEachSubject.Order().ElementAt(subjects / 2);
        var areLargeForTheCohort = medianSize >= SmallestSiteByShare && medianSize >= SiteShare * subjects;
        var areLarge = medianSize >= SmallestSite || areLargeForTheCohort;
        var areFew = groups.Count(group => group.Length > 1) <= MostSites;
        return areFew && areLarge ? GroupingKind.Sites : GroupingKind.Families;
    }
}
