using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections;

/// <summary>The figures of <c>itd-connectivity</c>: which pairs are used, how each does alone, and each measure by class.</summary>
internal static class CouplingFigures
{
    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var (study, electrodes) = (findings.Study, findings.Dataset.Preparation.Electrodes);
        var (columns, pairs) = (
            FeatureChoice.Of(study, ConnectivityArrays.Descriptor.Name, electrodes),
            ElectrodePairs.In(electrodes)
        );
        yield return new Paragraph(
            string.Join(
                ' ',
                pairs
                    .GroupBy(pair => pair.Set)
                    .Select(set =>
                        $"The cohort's {set.Key} pairs are {string.Join(", ", set.Select(pair => pair.Name))}."
                    )
            )
        );
        if (columns.Count == 0)
            yield break;

        var means = FeatureMeans.BySubject(findings, ConnectivityArrays.Descriptor.Name);
        var strongest = columns
            .Select(column =>
                (
                    column.Item,
                    Auc: new Roc(
                        means
                            .Select(
                                (own, subject) =>
                                    new LabelledScore(
                                        subject,
                                        own.Diagnosis == Diagnosis.Adhd,
                                        own.Values[column.Index]
                                    )
                            )
                            .Where(outcome => double.IsFinite(outcome.Probability))
                    ).Area()
                        ?? 0.5
                )
            )
            .OrderByDescending(column => Math.Abs(column.Auc - 0.5))
            .GroupBy(column => string.Join('-', column.Item.Electrodes.Select(electrode => electrodes[electrode])))
            .OrderByDescending(pair => pair.Average(column => Math.Abs(column.Auc - 0.5)))
            .ToList();
        yield return new Table(
            $"The pairs that differ most, starting with {strongest[0].Key}. These AUCs describe all subjects and test nothing; model.pairs = \"each\" cross-validates every pair alone.",
            ["Pair", "Mean AUC of its features", "Strongest feature", "Its AUC", "Higher in"],
            [
                .. strongest
                    .Take(10)
                    .Select(pair =>
                        (string[])
                            [
                                pair.Key,
                                Wording.Fixed(0.5 + pair.Average(column => Math.Abs(column.Auc - 0.5)), 2),
                                $"{pair.First().Item.Measure} of {pair.First().Item.Component}",
                                Wording.Fixed(0.5 + Math.Abs(pair.First().Auc - 0.5), 2),
                                findings.ClassOf(pair.First().Auc > 0.5),
                            ]
                    ),
            ]
        );

        var unit = SignalSample.UnitOf(findings.Dataset) == "µV" ? "µV" : "unit";
        yield return ClassChart.Figure(
            "coupling",
            "Each measure by class",
            "One point a subject: the mean over segments, and over the model's pairs and components.",
            findings.Labels,
            [
                .. columns
                    .GroupBy(column => column.Item.Measure)
                    .Select(measure =>
                        (
                            Wording.Capital(measure.Key)
                                + measure.Key switch
                                {
                                    "cross-power" => $" ({unit}²/Hz)",
                                    "covariance" => $" ({unit}²)",
                                    _ => "",
                                },
                            (IReadOnlyList<ClassValue>)
                                [
                                    .. means.Select(own => new ClassValue(
                                        own.Name,
                                        own.Diagnosis,
                                        measure.Average(column => own.Values[column.Index])
                                    )),
                                ]
                        )
                    ),
            ]
        );
    }
}
