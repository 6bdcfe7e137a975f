using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;

namespace AdhdEeg.Reports.Exports;

/// <summary>The rows of a run's exported predictions and metrics. Repeats and folds count from 1.</summary>
internal static class RunTables
{
    public const string PredictionsHeader =
        "cell,protocol,repeat,fold,subject,class,recording,segment,electrode,probability";

    public const string MetricsHeader =
        "model,protocol,level,n,accuracy,accuracy_low,accuracy_high,majority_rate,auc,sensitivity,specificity,"
        + "precision,false_discovery_rate,f1,balanced_accuracy,brier,collapsed,leak,trouble,"
        + "auc_low,auc_high,sensitivity_low,sensitivity_high,specificity_low,specificity_high";

    /// <summary>A row for each test example, in every cell and protocol.</summary>
    public static IEnumerable<object?[]> Predictions(ReportInput input)
    {
        var units = input.Plan.Stages.SelectMany(stage => stage);
        return units.Where(unit => unit.Protocol is not null).SelectMany(unit => UnitPredictions(input, unit));
    }

    /// <summary>
    /// A row for each score: the run's own, and then those of cells, baselines, batches and subgroups.
    /// </summary>
    public static IEnumerable<object?[]> Metrics(ReportInput input)
    {
        var summary = input.Summary;
        List<object?[]> rows = [.. summary.Results.Select(score => MetricsRow("headline", score))];
        if (summary.Cells.Count > 1)
        {
            foreach (var cell in summary.Cells)
                rows.AddRange(cell.Results.Select(score => MetricsRow(cell.Cell, score)));
        }

        rows.AddRange(summary.Baselines.Select(baseline => MetricsRow($"baseline {baseline.Name}", baseline.Score)));
        foreach (var batch in summary.BatchScores?.ByBatch ?? [])
        {
            Score?[] scores = [batch.SubjectWise, batch.AcrossBatches];
            rows.AddRange(scores.OfType<Score>().Select(score => MetricsRow($"batch {batch.Name}", score)));
        }

        rows.AddRange(input.Subgroups.Select(each => MetricsRow($"subgroup {each.Column} {each.Name}", each.Score)));
        return rows;
    }

    private static IEnumerable<object?[]> UnitPredictions(ReportInput input, Unit unit)
    {
        var result = input.Results.Read<FoldResult>(unit);
        var predictions = result.Answers();
        for (var example = 0; example < predictions.Recordings.Length; example++)
        {
            var recording = input.Participants.Recordings[predictions.Recordings[example]];
            var segment = predictions.Segments[example];
            var electrode = predictions.Electrodes[example];
            yield return
            [
                input.Plan.Cells[result.Cell].Name,
                unit.Protocol,
                unit.Repeat + 1,
                unit.Fold + 1,
                input.Names.Subject(recording.Subject),
                input.Labels.Of(recording.Diagnosis),
                input.Names.Recording(recording),
                segment < 0 ? null : segment,
                electrode < 0 ? null : input.Electrodes[electrode],
                predictions.Probabilities[example],
            ];
        }
    }

    private static object?[] MetricsRow(string model, Score score) =>
        [
            model,
            score.Protocol,
            score.Level,
            score.N,
            score.Accuracy,
            score.AccuracyInterval.Low,
            score.AccuracyInterval.High,
            score.MajorityRate,
            score.Auc,
            score.Sensitivity,
            score.Specificity,
            score.Precision,
            score.FalseDiscoveryRate,
            score.F1,
            score.BalancedAccuracy,
            score.Brier,
            score.Collapsed,
            score.Leak,
            score.Trouble,
            score.AucInterval?.Low,
            score.AucInterval?.High,
            score.SensitivityInterval?.Low,
            score.SensitivityInterval?.High,
            score.SpecificityInterval?.Low,
            score.SpecificityInterval?.High,
        ];
}
