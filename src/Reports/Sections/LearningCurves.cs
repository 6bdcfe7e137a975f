using AdhdEeg.Evaluation;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using Curve = System.Collections.Generic.IReadOnlyList<AdhdEeg.Evaluation.Planning.EpochLosses>;

namespace AdhdEeg.Reports.Sections;

/// <summary>A network's loss and accuracy by epoch, with a line for each fold.</summary>
internal static class LearningCurves
{
    private const int MaxFolds = 10;

    /// <summary>With more epochs than this, a dot on each would hide the line.</summary>
    private const int MaxDottedEpochs = 12;

    /// <summary>Nothing for a model that is not trained in epochs.</summary>
    public static IEnumerable<Figure> Build(IReadOnlyList<FoldResult> folds)
    {
        var shown = Spread.Evenly(folds, MaxFolds);
        var curves = shown.Select(fold => fold.Details.Curve).Where(curve => curve.Count > 0).ToList();
        if (curves.Count == 0)
            yield break;

        var epochs = curves.Max(curve => curve.Count);
        var x = Axis.Between("Epoch", 0.5, epochs + 0.5, steps: 6, minStep: 1);
        var mark = epochs <= MaxDottedEpochs ? Mark.Dot : Mark.None;
        var trainingPen = new Pen(Palette.Navy, Width: 1.4, mark);
        var validationPen = trainingPen with { Colour = Palette.Vermilion, Dashed = true };

        List<Series> losses =
        [
            .. Lines(curves, "Training", epoch => epoch.Loss, trainingPen),
            .. Lines(curves, "Validation subjects", epoch => epoch.ValidationLoss, validationPen),
        ];
        yield return LineChart.Create(
            name: "loss",
            title: "Loss by epoch",
            caption: "One line a fold.",
            x,
            y: LineChart.FitY("Cross-entropy (nats)", losses),
            losses
        );

        List<Series> accuracies =
        [
            .. Lines(curves, "Training", epoch => 100 * epoch.Accuracy, trainingPen),
            .. Lines(curves, "Validation subjects", epoch => 100 * epoch.ValidationAccuracy, validationPen),
        ];
        yield return LineChart.Create(
            name: "epoch-accuracy",
            title: "Accuracy by epoch",
            caption: "Over examples. A widening gap means that the network is learning its training subjects.",
            x,
            y: LineChart.FitY("Accuracy (%)", accuracies),
            accuracies
        );
    }

    /// <summary>A line for each curve that has the measure. One without validation subjects lacks theirs.</summary>
    private static IEnumerable<Series> Lines(
        List<Curve> curves,
        string name,
        Func<EpochLosses, double?> measure,
        Pen pen
    )
    {
        foreach (var curve in curves.Where(curve => measure(curve[0]) is not null))
        {
            var points = curve.Select((epoch, index) => (index + 1.0, measure(epoch) ?? double.NaN));
            yield return new Series(name, [.. points], pen);
        }
    }
}
