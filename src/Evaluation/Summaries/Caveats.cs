using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Puts single warnings in words, so that every command and the report use the same.</summary>
public static class Caveats
{
    public const string NotADiagnosis =
        "AdhdEeg is a research tool, not a diagnostic device. Its output is not a diagnosis.";

    public const string Generated =
        "The data is generated. No real child is in it, so these scores say nothing about ADHD.";

    private const int MostListed = 5;

    private static readonly string[] NeverOutcomes = ["age", "sex", "gender", "site", "dataset", Factors.Batch];

    /// <summary>The warnings of the factors that the audit flagged.</summary>
    /// <param name="columns">The labels table's columns.</param>
    public static IEnumerable<string> AuditFlags(
        IEnumerable<AuditFinding> findings,
        ClassLabels classes,
        IEnumerable<TableColumn> columns
    )
    {
        var undated = columns.Where(column => !DateColumn.HoldsAny(column));
        var mayBeOutcomes = undated.Select(column => column.Name).Except(NeverOutcomes).ToHashSet();
        foreach (var finding in findings.Where(finding => finding.Flagged))
        {
            var auc = finding.Auc is null ? "" : Invariant($"AUC {finding.Auc:0.00}, ");
            var p = Invariant($"p = {finding.P:0.####}");
            var higher = finding.Higher is { } diagnosis ? $", higher in {classes.Of(diagnosis)}" : "";
            var advice = mayBeOutcomes.Contains(finding.Factor)
                ? " If it follows from the diagnosis, name it in evaluate.outcomes."
                : "";
            yield return $"Audit flag: {finding.Factor} alone separates the groups ({auc}{p}{higher}). "
                + $"A model can score by that, and not by brain activity.{advice}";
        }
    }

    /// <summary>The warning of a run's subjects that may be one child, or null.</summary>
    /// <param name="nameOf">What to call a subject, where not by its own name.</param>
    public static string? LookAlikes(RunResults results, Func<string, string>? nameOf = null)
    {
        var pairs = results.Setup.LookAlikes.Select(pair => (Name(pair[0]), Name(pair[1])));
        return LookAlikes([.. pairs]);

        string Name(int recording)
        {
            var subject = results.Plan.Participants.Recordings[recording].Subject;
            var name = nameOf?.Invoke(subject) ?? subject;
            var isOfTestCohort = recording >= results.Plan.Run.Dataset.Recordings.Count;
            return isOfTestCohort ? $"the test cohort's {name}" : name;
        }
    }

    /// <summary>The warning of subjects that may be one child, or null.</summary>
    public static string? LookAlikes(IReadOnlyList<(string First, string Second)> subjects)
    {
        if (subjects.Count == 0)
            return null;
        var pairs = ListSome(subjects.Select(pair => $"{pair.First} and {pair.Second}"));
        return "These subjects may be one child, since their signals are as alike as two halves of one recording: "
            + $"{pairs}. If so, scores are too high. Give such files one subject in a labels table.";
    }

    /// <summary>The warnings of a score's models that collapsed or diverged.</summary>
    internal static IEnumerable<string> FailedFolds(Score score)
    {
        var collapsed = score.FailedFolds.Where(fold => fold.Fault == FoldFault.Collapsed).ToList();
        if (collapsed.Count > 0)
        {
            var folds = ListSome(collapsed.Select(fold => $"{NameFold(fold, score)} ({DescribeRange(fold)})"));
            yield return $"Collapsed in the {score.Protocol} test, "
                + $"with one class or one probability for every subject: {folds}.";
        }

        var diverged = score.FailedFolds.Where(fold => fold.Fault == FoldFault.Diverged).ToList();
        if (diverged.Count > 0)
        {
            var folds = ListSome(diverged.Select(fold => NameFold(fold, score)));
            yield return $"Diverged in the {score.Protocol} test: {folds}. "
                + "A subject with no prediction counts as wrong. Lower train.learning_rate.";
        }

        // Folds that are too small to be judged alone can still show it together.
        var hasBothClasses = score.Auc is not null;
        if (score.Collapsed && score.FailedFolds.Count == 0 && hasBothClasses)
            yield return $"Collapsed in the {score.Protocol} test: the model predicts one class for every subject.";
    }

    private static string NameFold(FailedFold fold, Score score)
    {
        if (score.Folds == 1)
            return "the model";
        var needsRepeat = score.FailedFolds.Any(failed => failed.Repeat > 1);
        return needsRepeat ? $"fold {fold.Fold} of repeat {fold.Repeat}" : $"fold {fold.Fold}";
    }

    private static string DescribeRange(FailedFold fold) =>
        Invariant($"probabilities {fold.Lowest:0.000} to {fold.Highest:0.000}");

    private static string ListSome(IEnumerable<string> items)
    {
        var distinct = items.Distinct().ToList();
        var listed = string.Join("; ", distinct.Take(MostListed));
        return distinct.Count > MostListed ? $"{listed}; and {distinct.Count - MostListed} more" : listed;
    }
}
