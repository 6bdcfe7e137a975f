using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>How training went, and what the model relies on.</summary>
internal static class LearningSection
{
    public static IEnumerable<Block> Of(ReportInput findings) =>
        [.. Curves(findings), .. ByElectrode(findings), .. Reliance(findings), .. SelectedFeatures(findings)];

    private static IEnumerable<Block> Curves(ReportInput findings)
    {
        var curves = Spread
            .Evenly(findings.Folds, 10)
            .Select(fold => fold.Details.Curve)
            .Where(curve => curve.Count > 0)
            .ToList();
        if (curves.Count == 0)
            yield break;
        var (longest, epochs) = (
            curves.Max(curve => curve.Count),
            Axis.Between("Epoch", 0.5, curves.Max(curve => curve.Count) + 0.5, 6, 1)
        );
        List<Series> Lines(string name, Func<EpochLosses, double?> value, string colour) =>
            [
                .. curves
                    .Where(curve => value(curve[0]) is not null)
                    .Select(curve => new Series(
                        name,
                        [.. curve.Select((epoch, index) => (index + 1.0, value(epoch) ?? double.NaN))],
                        new Pen(colour, 1.4, longest <= 12 ? Mark.Dot : Mark.None, Dashed: name != "Training")
                    )),
            ];
        List<Series> losses =
        [
            .. Lines("Training", epoch => epoch.Loss, Palette.Navy),
            .. Lines("Validation subjects", epoch => epoch.ValidationLoss, Palette.Vermilion),
        ];
        yield return Chart.Lines(
            "loss",
            "Loss by epoch",
            "One line a fold.",
            epochs,
            Axis.Around("Cross-entropy (nats)", losses.SelectMany(line => line.Points.Select(point => point.Y))),
            losses
        );
        List<Series> shares =
        [
            .. Lines("Training", epoch => 100 * epoch.Accuracy, Palette.Navy),
            .. Lines("Validation subjects", epoch => 100 * epoch.ValidationAccuracy, Palette.Vermilion),
        ];
        yield return Chart.Lines(
            "epoch-accuracy",
            "Accuracy by epoch",
            "Over examples. A widening gap means that the network is learning its training subjects.",
            epochs,
            Axis.Around("Accuracy (%)", shares.SelectMany(line => line.Points.Select(point => point.Y))),
            shares
        );
    }

    private static IEnumerable<Block> ByElectrode(ReportInput findings)
    {
        var (electrodes, places) = (
            findings.Dataset.Preparation.Electrodes,
            findings.Folds.SelectMany(fold => fold.Test.Electrodes)
        );
        var examples = findings
            .Summary.Stored.ScoredExamples(findings.Folds)
            .Zip(places)
            .Where(each => each.Second >= 0)
            .Select(each => (Electrode: electrodes[each.Second], Right: each.First.IsRight ? 100.0 : 0))
            .ToList();
        List<(string Electrode, double Value)> accuracies =
        [
            .. examples
                .GroupBy(each => each.Electrode)
                .OrderBy(own => own.Key, Montage.Order)
                .Select(own => (own.Key, own.Average(each => each.Right))),
        ];
        var regions = examples
            .GroupBy(each => Montage.RegionOf(each.Electrode))
            .Where(own => own.Key is not null)
            .Select(own => (Name: own.Key, Value: own.Average(each => each.Right)))
            .OrderByDescending(own => own.Value);
        if (
            Chart.Scalp(
                "electrodes",
                "Accuracy by electrode",
                $"Over the examples of unseen subjects. By region: {List(regions.Select(own => $"{own.Name} {Percent(own.Value / 100)}"))}.",
                accuracies,
                ColourMap.Magnitude,
                Axis.Around("Accuracy (%)", accuracies.Select(each => each.Value))
            ) is
            { } figure
        )
        {
            yield return figure;
        }
    }

    private static IEnumerable<Block> Reliance(ReportInput findings)
    {
        if (findings.Folds.Select(fold => fold.Reliance).OfType<double[]>().ToList() is not [var first, ..] maps)
            yield break;
        double[] mean = [.. first.Select((_, patch) => maps.Average(map => map[patch]))];
        var (step, row) = (
            findings.Study.Extract.Spectrogram.TopHz / FoldResult.RelianceRows,
            mean.Chunk(FoldResult.RelianceColumns).Index().MaxBy(band => band.Item.Sum()).Index
        );
        yield return Chart.Pictures(
            "reliance",
            "What the network relies on",
            $"How far its logit moves when one patch of a test image is replaced by the mean image. It moves most at {Number(row * step)}–{Number((row + 1) * step)} Hz.",
            SpectrogramFigures.Time(findings.Study),
            SpectrogramFigures.Frequency(findings.Study),
            FoldResult.RelianceColumns,
            [("", mean, ColourMap.Magnitude, Axis.Around("Change of the logit", mean.Append(0)))]
        );
    }

    private static IEnumerable<Block> SelectedFeatures(ReportInput findings)
    {
        if (findings.Summary.Stored.Final.Details.FeatureWeights is not { } weights)
            yield break;
        var least = weights.Max() * findings.Study.Model.Nca.Threshold;
        yield return Chart.Lines(
            "weights",
            "Feature weights",
            $"Of the final model. Selection keeps the {Number(weights.Count(weight => weight >= least))} of {Number(weights.Length)} that are above the dashed line.",
            Axis.Between("Feature number", 0, weights.Length + 1, 8, 1),
            Axis.Around("Weight", [0, weights.Max()]),
            [
                new(
                    "Weight",
                    [.. weights.Select((weight, index) => (index + 1.0, (double)weight))],
                    new Pen(Palette.Navy, 0.8)
                ),
                new("", [(0, least), (weights.Length + 1, least)], Palette.Reference),
            ],
            Svg.Wide
        );
    }
}
