using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>What a reader must know to weigh a run's figures, in the same words wherever they are shown.</summary>
public static class Caveats
{
    public const string NotADiagnosis = "AdhdEeg is a research tool, not a diagnostic device. Its output is not a diagnosis.";

    public const string Generated = "The data is generated. No real child is in it, so these scores say nothing about ADHD.";

    public static IEnumerable<string> Of(RunSummary summary)
    {
        var (study, plan) = (summary.Run.Study, summary.Stored.Plan);
        if (summary.Run.Dataset.Generated) yield return Generated;
        foreach (var finding in summary.Findings.Where(finding => finding.Flagged)) yield return Of(finding);
        if (summary.Results[0].Collapsed) yield return "The model collapsed: it predicts one class for every subject.";
        if (Budget(summary.Best.Study) is { } budget) yield return $"{(study.Quick ? "This quick run was" : "This run was")} capped at {budget}, so a full run may score otherwise.";
        if (plan.IsNested) yield return $"The headline picks one of {plan.Cells.Count} cells inside each training fold. The final model is the cell that scored best overall, {summary.Best.Name}.";
        else if (plan.Cells.Count > 1) yield return $"The headline is the best of {plan.Cells.Count} cells by its test score ({summary.Best.Name}), so it is optimistic. Set evaluate.nested for a figure that is not.";
        if (summary.Best.Study.Model is { Name: "resnet50", FromScratch: true }) yield return "ResNet-50 was trained from scratch, not from ImageNet weights.";
        if (summary.Leak is { } leak) yield return $"The published protocol leaks: {leak}.";
    }

    public static string Of(Finding finding) => Invariant($"Audit flag: {finding.Factor} alone separates the groups ({(finding.Auc is { } auc ? Invariant($"AUC {auc:0.00}, ") : "")}p = {finding.P:0.####}")
        + $"{finding.Higher switch { Diagnosis.Adhd => ", higher in ADHD", Diagnosis.Control => ", higher in controls", _ => "" }}). A model can score by that, and not by brain activity.";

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
