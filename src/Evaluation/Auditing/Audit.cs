using System.Globalization;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Signal;
using AdhdEeg.Store.Runs;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>Whether one factor separates the groups.</summary>
/// <param name="Factor">Its name.</param>
/// <param name="Auc">How well a number alone tells the groups apart, from 0.5 to 1. Null for a category.</param>
/// <param name="P">The two-sided permutation p, adjusted by Holm's method over the factors that vary.</param>
/// <param name="Flagged">Whether that is under 0.05.</param>
/// <param name="UnadjustedP">The p before adjustment.</param>
/// <param name="Higher">The class in which a number is higher.</param>
public sealed record AuditFinding(
    string Factor,
    double? Auc,
    double P,
    bool Flagged,
    double UnadjustedP,
    Diagnosis? Higher
);

/// <summary>Tests whether something other than brain activity separates the groups.</summary>
public static class Audit
{
    private const int Permutations = 9999;
    private const double Level = 0.05;

    /// <summary>The findings on a run's dataset.</summary>
    public static IReadOnlyList<AuditFinding> Of(Run run) =>
        Of([.. run.Dataset.Recordings.Select(AuditedRecording.Of)], run.Study.Evaluate.GroupBy);

    /// <summary>The findings, or none where the cohort has one class.</summary>
    /// <param name="recordings">The cohort's recordings.</param>
    /// <param name="groupBy">The study's column of groups. Families are shuffled whole. Sites are not held fixed, since a site is itself audited.</param>
    public static IReadOnlyList<AuditFinding> Of(IReadOnlyList<AuditedRecording> recordings, string? groupBy = null)
    {
        var subjects = recordings.DistinctBy(recording => recording.Subject).ToList();
        bool[] isAdhd = [.. subjects.Select(subject => subject.Diagnosis == Diagnosis.Adhd)];
        var groups = subjects.ConvertAll(subject => Participants.GroupOf(subject.Subject, subject.Columns, groupBy));
        if (isAdhd.Distinct().Count() < 2)
            return [];
        var tested = Factors.Of(recordings).Select(factor => Test(factor, isAdhd, groups)).ToList();
        var varying = Enumerable
            .Range(0, tested.Count)
            .Where(index => tested[index].Varies)
            .OrderBy(index => tested[index].Finding.P)
            .ToList();
        var (findings, adjusted) = (tested.ConvertAll(each => each.Finding), 0.0);
        foreach (var (rank, index) in varying.Index())
        {
            adjusted = Math.Min(1, Math.Max(adjusted, (varying.Count - rank) * findings[index].P));
            findings[index] = findings[index] with { P = adjusted, Flagged = adjusted < Level };
        }

        return findings;
    }

    private static (AuditFinding Finding, bool Varies) Test(Factor factor, bool[] all, List<string> groups)
    {
        var known = Enumerable
            .Range(0, all.Length)
            .Where(subject => factor.Numbers?[subject] is not null || factor.Categories?[subject] is not null)
            .ToList();
        bool[] isAdhd = [.. known.Select(subject => all[subject])];
        var levels = known
            .Select(subject =>
                factor.Numbers?[subject]?.ToString("R", CultureInfo.InvariantCulture) ?? factor.Categories![subject]!
            )
            .ToList();
        if (isAdhd.Distinct().Count() < 2 || levels.Distinct().Count() < 2)
            return (new AuditFinding(factor.Name, factor.Numbers is null ? null : 0.5, 1, false, 1, null), false);

        var statistic = factor.Numbers is null
            ? ChiSquare(levels, isAdhd.Count(adhd => adhd))
            : CentredAuc([.. known.Select(subject => factor.Numbers[subject]!.Value)], isAdhd.Count(adhd => adhd));
        var (observed, random, asExtreme) = (statistic(isAdhd), SeededRandom.Derive(0, "audit", factor.Name), 0);
        var grouping = new Grouping(known.Select((subject, place) => (place, groups[subject])));
        if (grouping.Kind != GroupingKind.Families)
            grouping = Grouping.Ungrouped(Enumerable.Range(0, known.Count));
        for (var shuffle = 0; shuffle < Permutations; shuffle++)
        {
            grouping.Shuffle(isAdhd, random);
            if (Math.Abs(statistic(isAdhd)) >= Math.Abs(observed) - 1e-9)
                asExtreme++;
        }

        var p = (asExtreme + 1.0) / (Permutations + 1);
        return (
            factor.Numbers is null
                ? new AuditFinding(factor.Name, null, p, false, p, null)
                : new AuditFinding(
                    factor.Name,
                    0.5 + Math.Abs(observed),
                    p,
                    false,
                    p,
                    observed > 0 ? Diagnosis.Adhd : Diagnosis.Control
                ),
            true
        );
    }

    /// <summary>The AUC less a half, from the ADHD subjects' ranks.</summary>
    private static Func<bool[], double> CentredAuc(double[] numbers, int positives)
    {
        var ranks = numbers.Ranks();
        return isAdhd =>
        {
            var sum = 0.0;
            for (var i = 0; i < ranks.Length; i++)
                sum += isAdhd[i] ? ranks[i] : 0;
            return (sum - positives * (positives + 1.0) / 2) / ((double)positives * (ranks.Length - positives)) - 0.5;
        };
    }

    private static Func<bool[], double> ChiSquare(List<string> levels, int positives)
    {
        var names = levels.Distinct().Index().ToDictionary(level => level.Item, level => level.Index);
        int[] codes = [.. levels.Select(level => names[level])];
        var (sizes, share) = (
            codes.CountBy(code => code).OrderBy(size => size.Key).Select(size => size.Value).ToArray(),
            (double)positives / codes.Length
        );
        return isAdhd =>
        {
            var counts = new int[sizes.Length];
            for (var i = 0; i < codes.Length; i++)
                counts[codes[i]] += isAdhd[i] ? 1 : 0;
            return counts
                .Zip(sizes, (count, size) => Math.Pow(count - size * share, 2) / (size * share * (1 - share)))
                .Sum();
        };
    }
}
