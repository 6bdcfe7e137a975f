using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Exports;

/// <summary>The header and the rows of each CSV table in a run's export. Repeats and folds count from 1.</summary>
internal static class RunTables
{
    public const string PredictionsHeader =
        "cell,protocol,repeat,fold,subject,class,recording,segment,electrode,probability";

    public const string FoldsHeader = "repeat,fold,subject,class,side";

    public const string MetricsHeader =
        "model,protocol,level,n,accuracy,accuracy_low,accuracy_high,majority_rate,auc,sensitivity,specificity,"
        + "precision,false_discovery_rate,f1,balanced_accuracy,brier,collapsed,leak,trouble,"
        + "auc_low,auc_high,sensitivity_low,sensitivity_high,specificity_low,specificity_high";

    /// <summary>The units that predict test examples. The final model's are those of the test cohort, if any.</summary>
    private static readonly Dictionary<UnitKind, string> ProtocolByUnitKind = new()
    {
        [UnitKind.Fold] = Protocols.SubjectWise,
        [UnitKind.Published] = Protocols.Published,
        [UnitKind.Final] = Protocols.TestCohort,
        [UnitKind.AcrossBatches] = Protocols.AcrossBatches,
    };

    /// <summary>A row for each test example, in every cell and protocol.</summary>
    public static IEnumerable<object?[]> Predictions(ReportInput input)
    {
        var units = input.Plan.Stages.SelectMany(stage => stage);
        return units
            .Where(unit => ProtocolByUnitKind.ContainsKey(unit.Kind))
            .SelectMany(unit => UnitPredictions(input, unit));
    }

    /// <summary>A row for each subject in each fold, which says on which side of the split they were.</summary>
    public static IEnumerable<object?[]> Folds(ReportInput input)
    {
        var protocols = input.Plan.Protocols;
        var validationShare = ModelInputs.ValidationShare(input.Study);
        for (var repeat = 0; repeat < protocols.Repeats; repeat++)
        {
            for (var fold = 0; fold < protocols.Folds; fold++)
            {
                foreach (var (index, side) in Sides(protocols.Split(repeat, fold, validationShare)))
                {
                    var subject = protocols.Subjects[index];
                    var name = input.Names.Subject(subject.Name);
                    yield return [repeat + 1, fold + 1, name, input.ClassName(subject.IsAdhd), side];
                }
            }
        }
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
            var electrode = predictions.Electrodes[example];
            yield return
            [
                input.Plan.Cells[result.Cell].Name,
                ProtocolByUnitKind[unit.Kind],
                unit.Repeat + 1,
                unit.Fold + 1,
                input.Names.Subject(recording.Subject),
                input.Labels.Of(recording.Diagnosis),
                input.Names.Recording(recording),
                predictions.Segments[example],
                electrode < 0 ? null : input.Electrodes[electrode],
                predictions.Probabilities[example],
            ];
        }
    }

    private static IEnumerable<(int Subject, string Side)> Sides(SubjectSplit split) =>
        [
            .. split.Training.Select(subject => (subject, "training")),
            .. split.Validation.Select(subject => (subject, "validation")),
            .. split.Test.Select(subject => (subject, "test")),
        ];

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
