using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Signal;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>A two-sided permutation test of one factor against the classes, over the subjects that have it.</summary>
internal sealed class FactorTest
{
    private const int Permutations = 9999;

    /// <summary>A shuffle that ties with the real classes counts as extreme, whatever the rounding.</summary>
    private const double TieTolerance = 1e-9;

    private readonly Factor _factor;
    private readonly List<int> _subjects;
    private readonly List<string> _levels;
    private readonly List<bool> _isAdhd;
    private readonly List<string> _groups;

    /// <param name="isAdhd">The class of every subject of the cohort.</param>
    /// <param name="groups">The group of every subject of the cohort.</param>
    public FactorTest(Factor factor, IReadOnlyList<bool> isAdhd, IReadOnlyList<string> groups)
    {
        _factor = factor;
        _subjects = [.. Enumerable.Range(0, isAdhd.Count).Where(subject => factor.LevelOf(subject) is not null)];
        _levels = _subjects.ConvertAll(subject => factor.LevelOf(subject)!);
        _isAdhd = _subjects.ConvertAll(subject => isAdhd[subject]);
        _groups = _subjects.ConvertAll(subject => groups[subject]);
    }

    /// <summary>How far some assignment of classes to the subjects is from chance, which is 0.</summary>
    private delegate double Statistic(bool[] isAdhd);

    /// <summary>Whether there is anything to test: both classes, and more than one value.</summary>
    public bool Varies => _isAdhd.Distinct().Count() > 1 && _levels.Distinct().Count() > 1;

    private int AdhdCount => _isAdhd.Count(isAdhd => isAdhd);

    /// <summary>The finding, before any adjustment for the other factors.</summary>
    public AuditFinding Run()
    {
        if (!Varies)
            return Finding(p: 1, auc: _factor.Numbers is null ? null : 0.5);
        if (_factor.Numbers is null)
            return Finding(PValue(ChiSquare()));

        var centredAuc = CentredAuc(_factor.Numbers);
        var observed = centredAuc([.. _isAdhd]);
        var higher = observed > 0 ? Diagnosis.Adhd : Diagnosis.Control;
        return Finding(PValue(centredAuc), auc: 0.5 + Math.Abs(observed), higher);
    }

    private AuditFinding Finding(double p, double? auc = null, Diagnosis? higher = null) =>
        new(_factor.Name, auc, p, Flagged: false, UnadjustedP: p, higher);

    private double PValue(Statistic statistic)
    {
        bool[] classes = [.. _isAdhd];
        var observed = Math.Abs(statistic(classes));
        var grouping = GroupingToShuffleBy();
        var random = SeededRandom.Derive(0, "audit", _factor.Name);

        var asExtreme = 0;
        for (var shuffle = 0; shuffle < Permutations; shuffle++)
        {
            grouping.Shuffle(classes, random);
            if (Math.Abs(statistic(classes)) >= observed - TieTolerance)
                asExtreme++;
        }

        return (asExtreme + 1.0) / (Permutations + 1);
    }

    /// <summary>Families are shuffled whole. Sites are not held fixed, since a site is itself audited.</summary>
    private Grouping GroupingToShuffleBy()
    {
        var grouping = new Grouping(_groups.Index());
        if (grouping.Kind == GroupingKind.Families)
            return grouping;
        return Grouping.Ungrouped(Enumerable.Range(0, _groups.Count));
    }

    /// <summary>The AUC less a half, by Mann and Whitney's U from the ADHD subjects' ranks.</summary>
    private Statistic CentredAuc(IReadOnlyList<double?> numbers)
    {
        var ranks = _subjects.Select(subject => numbers[subject]!.Value).Ranks();
        var adhdCount = AdhdCount;
        var lowestRankSum = adhdCount * (adhdCount + 1.0) / 2;
        var pairs = (double)adhdCount * (ranks.Length - adhdCount);
        return Measure;

        double Measure(bool[] isAdhd)
        {
            var rankSum = 0.0;
            for (var subject = 0; subject < ranks.Length; subject++)
                rankSum += isAdhd[subject] ? ranks[subject] : 0;
            return (rankSum - lowestRankSum) / pairs - 0.5;
        }
    }

    /// <summary>Pearson's chi-square of the table of categories by classes.</summary>
    private Statistic ChiSquare()
    {
        var categories = _levels.Distinct().ToList();
        int[] categoryOf = [.. _levels.Select(level => categories.IndexOf(level))];
        var sizes = new int[categories.Count];
        foreach (var category in categoryOf)
            sizes[category]++;
        var adhdShare = (double)AdhdCount / categoryOf.Length;
        return Measure;

        double Measure(bool[] isAdhd)
        {
            var adhdCounts = new int[sizes.Length];
            for (var subject = 0; subject < categoryOf.Length; subject++)
                adhdCounts[categoryOf[subject]] += isAdhd[subject] ? 1 : 0;

            var sum = 0.0;
            for (var category = 0; category < sizes.Length; category++)
            {
                var expected = sizes[category] * adhdShare;
                sum += Math.Pow(adhdCounts[category] - expected, 2) / (expected * (1 - adhdShare));
            }

            return sum;
        }
    }
}
