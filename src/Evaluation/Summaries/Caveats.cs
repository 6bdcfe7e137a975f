using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>What a reader must know to weigh a run's figures, in the same words wherever they are shown.</summary>
public static class Caveats
{
    public const string NotADiagnosis =
        "AdhdEeg is a research tool, not a diagnostic device. Its output is not a diagnosis.";

    public const string Generated =
        "The data is generated. No real child is in it, so these scores say nothing about ADHD.";

    private const int MostListed = 5;

    /// <param name="summary">The run.</param>
    /// <param name="nameOf">What to call a subject, where not by its own name.</param>
    public static IEnumerable<string> Of(RunSummary summary, Func<string, string>? nameOf = null) =>
        [.. OnData(summary, nameOf), .. OnScores(summary)];

    /// <summary>Who was scored, and on what. These go above the scores.</summary>
    public static IEnumerable<string> OnData(RunSummary summary, Func<string, string>? nameOf = null)
    {
        var run = summary.Run;
        if (run.Dataset.Generated)
            yield return Generated;
        if (run.Dataset.Contrast is { } contrast)
            yield return contrast.Describe();
        foreach (var caveat in OnDataset(run.Dataset))
            yield return caveat;
        foreach (var caveat in run.TestDataset is { } test ? OnDataset(test) : [])
            yield return $"Test cohort: {caveat}";
        if (LookAlikes(summary.Stored, nameOf) is { } alike)
            yield return alike;
    }

    /// <summary>What qualifies the scores themselves.</summary>
    public static IEnumerable<string> OnScores(RunSummary summary)
    {
        var plan = summary.Stored.Plan;
        foreach (var finding in summary.AuditFindings.Where(finding => finding.Flagged))
            yield return Of(finding, summary.Run.Dataset.Classes);
        foreach (var caveat in summary.HeadlineFirst.Where(score => score.Level == Score.Subjects).SelectMany(OnFolds))
            yield return caveat;
        if (
            summary.Stored.Final.Details.Curve is [.., { Loss: double.NaN }]
            && summary.Best.Study.Train.Patience is null
        )
            yield return "The final model diverged, so it cannot score new recordings. Lower train.learning_rate.";
        if (Budget(summary.Best.Study) is { } budget)
            yield return $"{(summary.Run.Study.Quick ? "This quick run was" : "This run was")} capped at {budget}, so a full run may score otherwise.";
        if (plan.IsNested)
            yield return $"The subject-wise score picks one of {plan.Cells.Count} cells inside each training fold. The final model is the cell that scored best overall, {summary.Best.Name}.";
        else if (plan.Cells.Count > 1)
            yield return $"The subject-wise score is the best of {plan.Cells.Count} cells by its test score ({summary.Best.Name}), so it is optimistic. Set evaluate.nested for a figure that is not.";
        if (summary.Permutation is { Optimistic: true })
            yield return "The permutation test refitted only the best cell, so its p is optimistic.";
        var sampling = new Sampling(plan);
        if (sampling.Note is { } note)
            yield return note;
        if (sampling.CannotShuffle)
            yield return $"Each {summary.Run.Study.Evaluate.GroupBy} holds one class, so the two cannot be told apart, and a permutation test says nothing.";
        if (summary.Best.Study.Model.Descriptor.Caveat(summary.Best.Study) is { } modelCaveat)
            yield return modelCaveat;
        if (summary.Leak is { } leak)
            yield return $"The published protocol leaks: {leak}.";
    }

    public static string Of(AuditFinding finding, ClassLabels classes)
    {
        var auc = finding.Auc is null ? "" : Invariant($"AUC {finding.Auc:0.00}, ");
        var higher = finding.Higher is { } own ? $", higher in {classes.Of(own)}" : "";
        return Invariant(
            $"Audit flag: {finding.Factor} alone separates the groups ({auc}p = {finding.P:0.####}{higher}). A model can score by that, and not by brain activity."
        );
    }

    /// <summary>The warning of a run's subjects that may be one child, or null.</summary>
    public static string? LookAlikes(RunResults results, Func<string, string>? nameOf = null)
    {
        var recordings = results.Plan.Participants.Recordings;
        string Name(int recording)
        {
            var name = nameOf?.Invoke(recordings[recording].Subject) ?? recordings[recording].Subject;
            return recording < results.Plan.Run.Dataset.Recordings.Count ? name : $"the test cohort's {name}";
        }

        return LookAlikes([.. results.Setup.LookAlikes.Select(pair => (Name(pair[0]), Name(pair[1])))]);
    }

    /// <inheritdoc cref="LookAlikes(RunResults, Func{string, string})"/>
    public static string? LookAlikes(IReadOnlyList<(string First, string Second)> subjects) =>
        subjects.Count == 0
            ? null
            : $"These subjects may be one child, since their signals are as alike as two halves of one recording: {Some(subjects.Select(pair => $"{pair.First} and {pair.Second}"))}. "
                + "If so, scores are too high. Give such files one subject in a labels table.";

    private static IEnumerable<string> OnDataset(Dataset dataset)
    {
        var pooled = Tasks.Pooled(dataset.RecordingTasks);
        return pooled is null ? Losses.Of(dataset) : Losses.Of(dataset).Append(pooled);
    }

    private static IEnumerable<string> OnFolds(Score score)
    {
        var repeated = score.FailedFolds.Any(fold => fold.Repeat > 1);
        string Name(FailedFold fold) =>
            score.Folds == 1 ? "the model" : $"fold {fold.Fold}{(repeated ? $" of repeat {fold.Repeat}" : "")}";

        var collapsed = score.FailedFolds.Where(fold => fold.Fault == FoldFault.Collapsed).ToList();
        var ranges = collapsed.Select(fold =>
            Invariant($"{Name(fold)} (probabilities {fold.Lowest:0.000} to {fold.Highest:0.000})")
        );
        if (collapsed.Count > 0)
            yield return $"Collapsed in the {score.Protocol} test, with one class or one probability for every subject: {Some(ranges)}.";

        var diverged = score.FailedFolds.Where(fold => fold.Fault == FoldFault.Diverged).ToList();
        if (diverged.Count > 0)
            yield return $"Diverged in the {score.Protocol} test: {Some(diverged.Select(Name))}. A subject with no prediction counts as wrong. Lower train.learning_rate.";

        var hasBothClasses = score.Auc is not null;
        if (score is { Collapsed: true, FailedFolds: [] } && hasBothClasses)
            yield return $"Collapsed in the {score.Protocol} test: the model predicts one class for every subject.";
    }

    private static string Some(IEnumerable<string> items)
    {
        var all = items.Distinct().ToList();
        return string.Join("; ", all.Take(MostListed))
            + (all.Count > MostListed ? $"; and {all.Count - MostListed} more" : "");
    }

    private static string? Budget(Study study)
    {
        string?[] caps =
        [
            study.Train.ExamplesPerSubject is { } examples ? $"{examples} examples a subject" : null,
            study.Prepare.MaxSegments is { } segments ? $"{segments} segments a recording" : null,
            study.Quick && ModelInputs.IsNetwork(study.Model) ? $"{study.Train.Epochs} epochs" : null,
        ];
        return caps.Any(cap => cap is not null) ? string.Join(" and ", caps.OfType<string>()) : null;
    }
}
