using System.Text;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Tables;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a finished run's results as plain files.</summary>
public static class RunExport
{
    /// <summary>Writes predictions, folds and metrics as CSV, the figures as SVG and CSV, and the final weights. Returns the files.</summary>
    public static IReadOnlyList<string> Write(RunResults results, string folder, bool anonymise)
    {
        var (findings, files) = (ReportInput.Of(results, anonymise), new List<string>());
        void Save(string name, Action<string> write)
        {
            files.Add(Path.Combine(folder, name));
            Directory.CreateDirectory(Path.GetDirectoryName(files[^1])!);
            write(files[^1]);
        }

        void SaveTable(string name, string header, IEnumerable<object?[]> rows) => Save(name, path =>
            {
                // Excel takes a file without a byte-order mark for the local code page.
                using var writer = new StreamWriter(
                    path,
                    append: false,
                    new UTF8Encoding(
                        encoderShouldEmitUTF8Identifier: findings.Participants.Recordings.Any(recording =>
                            !Ascii.IsValid(recording.Path)
                        )
                    )
                );
                Csv.Write(writer, header, rows);
            });

        SaveTable(
            "predictions.csv",
            "cell,protocol,repeat,fold,subject,class,recording,segment,electrode,probability",
            Examples(findings)
        );
        SaveTable(
            "subjects.csv",
            "subject,class,probability",
            findings.Summary.ScoredSubjects.Select(outcome =>
                new object?[]
                {
                    findings.NameOf(outcome),
                    findings.ClassOf(outcome.IsAdhd),
                    outcome.Unanswered ? null : outcome.Probability,
                }
            )
        );
        SaveTable("folds.csv", "repeat,fold,subject,class,side", Folds(findings));
        SaveTable(
            "metrics.csv",
            "model,protocol,level,n,accuracy,accuracy_low,accuracy_high,majority_rate,auc,sensitivity,specificity,precision,false_discovery_rate,f1,balanced_accuracy,brier,collapsed,leak,trouble",
            Metrics(findings.Summary)
        );
        foreach (var figure in Report.SectionsOf(findings).SelectMany(section => section.Blocks).OfType<Figure>())
        {
            Save(Path.Combine("figures", $"{figure.Name}.svg"), path =>
                File.WriteAllText(path, figure.Drawing.ToMarkup(figure.Title))
            );
            Save(Path.Combine("figures", $"{figure.Name}.csv"), path => File.WriteAllText(path, figure.Csv));
        }

        Checksum.Require(findings.Store, results.Final.Weights!);
        Save("weights.safetensors", path =>
            File.Copy(findings.Store.PathOf(results.Final.Weights!), path, overwrite: true)
        );
        Save("study.toml", path =>
            File.WriteAllText(path, StudyToml.Write(findings.Names.Study(results.Plan.Run.Study)))
        );
        return files;
    }

    private static IEnumerable<object?[]> Examples(ReportInput findings)
    {
        var (stored, electrodes) = (findings.Summary.Stored, findings.Dataset.Preparation.Electrodes);
        foreach (
            var unit in stored
                .Plan.Stages.SelectMany(stage => stage)
                .Where(unit => unit.Kind is UnitKind.Fold or UnitKind.Published or UnitKind.Final)
        )
        {
            var result = stored.Read<FoldResult>(unit);
            var test = result.Answers();
            var protocol = unit.Kind switch
            {
                UnitKind.Fold => Protocols.SubjectWise,
                UnitKind.Published => Protocols.Published,
                _ => Protocols.TestCohort,
            };
            foreach (
                var (at, recording) in test.Recordings.Select(index => findings.Participants.Recordings[index]).Index()
            )
            {
                yield return
                [
                    stored.Plan.Cells[result.Cell].Name,
                    protocol,
                    unit.Repeat + 1,
                    unit.Fold + 1,
                    findings.Names.Subject(recording.Subject),
                    findings.Labels.Of(recording.Diagnosis),
                    findings.Names.Recording(recording),
                    test.Segments[at],
                    electrodes.ElementAtOrDefault(test.Electrodes[at]),
                    test.Probabilities[at],
                ];
            }
        }
    }

    private static IEnumerable<object?[]> Folds(ReportInput findings)
    {
        var (protocols, share) = (findings.Summary.Stored.Plan.Protocols, ModelInputs.ValidationShare(findings.Study));
        return from repeat in Enumerable.Range(0, protocols.Repeats)
            from fold in Enumerable.Range(0, protocols.Folds)
            let split = protocols.Split(repeat, fold, share)
            from side in new[]
            {
                (Name: "training", Subjects: split.Training),
                (Name: "validation", Subjects: split.Validation),
                (Name: "test", Subjects: split.Test),
            }
            from subject in side.Subjects.Select(index => protocols.Subjects[index])
            select new object?[]
            {
                repeat + 1,
                fold + 1,
                findings.Names.Subject(subject.Name),
                findings.ClassOf(subject.IsAdhd),
                side.Name,
            };
    }

    private static IEnumerable<object?[]> Metrics(RunSummary summary) =>
        summary
            .Results.Select(score => (Model: "headline", Score: score))
            .Concat(
                summary.Cells.Count == 1
                    ? []
                    : summary.Cells.SelectMany(cell => cell.Results.Select(score => (Model: cell.Cell, Score: score)))
            )
            .Concat(summary.Baselines.Select(baseline => (Model: $"baseline {baseline.Name}", baseline.Score)))
            .Select(row => (object?[])[row.Model, .. CellsOf(row.Score)]);

    private static object?[] CellsOf(Score score) =>
        [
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
        ];
}
