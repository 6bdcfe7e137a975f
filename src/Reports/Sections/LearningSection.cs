using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Sections.Signals;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections;

/// <summary>
/// How training went, and what the model relies on. Each figure appears only if the model stored what it needs.
/// </summary>
internal static class LearningSection
{
    public static IEnumerable<Block> Build(ReportInput input)
    {
        foreach (var figure in LearningCurves.Build(input.FirstRepeatFolds))
            yield return figure;
        if (AccuracyByElectrode(input) is { } accuracy)
            yield return accuracy;
        if (Reliance(input) is { } reliance)
            yield return reliance;
        if (input.Results.Final.Details.FeatureWeights is { } weights)
            yield return FeatureWeights(weights, input.Study.Model.Nca.Threshold);
        foreach (var block in PatternBlocks.Build(input))
            yield return block;
    }

    /// <summary>Null unless each example comes from one electrode.</summary>
    private static Figure? AccuracyByElectrode(ReportInput input)
    {
        var answers = AnswersWithElectrodes(input);
        var byElectrode = answers
            .GroupBy(answer => answer.Electrode)
            .OrderBy(group => group.Key, Montage.Order)
            .Select(group => new ElectrodeValue(group.Key, 100 * ShareRight(group)))
            .ToList();
        var byRegion = answers
            .GroupBy(answer => Montage.RegionOf(answer.Electrode))
            .Where(group => group.Key is not null)
            .OrderByDescending(ShareRight)
            .Select(group => $"{group.Key} {Percent(ShareRight(group))}");

        return ScalpMap.Create(
            name: "electrodes",
            title: "Accuracy by electrode",
            caption: $"Over the examples of unseen subjects. By region: {List(byRegion)}.",
            byElectrode,
            ColourMap.Magnitude,
            Axis.Around("Accuracy (%)", byElectrode.Select(accuracy => accuracy.Value))
        );
    }

    /// <summary>The test examples that have an electrode. One that covers all electrodes has the index -1.</summary>
    private static List<Answer> AnswersWithElectrodes(ReportInput input)
    {
        var examples = input.Results.ScoredExamples(input.FirstRepeatFolds);
        var electrodes = input.FirstRepeatFolds.SelectMany(fold => fold.Test.Electrodes);
        List<Answer> answers = [];
        foreach (var (example, electrode) in examples.Zip(electrodes))
        {
            if (electrode >= 0)
                answers.Add(new Answer(input.Electrodes[electrode], example.IsRight));
        }

        return answers;
    }

    private static double ShareRight(IEnumerable<Answer> answers) =>
        answers.Average(answer => answer.IsRight ? 1.0 : 0.0);

    /// <summary>Which patches of a spectrogram matter, as the mean over folds. Null unless it learnt images.</summary>
    private static Figure? Reliance(ReportInput input)
    {
        var byFold = input.FirstRepeatFolds.Select(fold => fold.Reliance).OfType<double[]>().ToList();
        if (byFold.Count == 0)
            return null;

        var mean = new double[byFold[0].Length];
        for (var patch = 0; patch < mean.Length; patch++)
            mean[patch] = byFold.Average(patches => patches[patch]);

        // Each row of patches is one band of frequencies.
        var bandWidthHz = input.Study.Extract.Spectrogram.TopHz / FoldResult.RelianceRows;
        var strongestBand = mean.Chunk(FoldResult.RelianceColumns).Index().MaxBy(band => band.Item.Sum()).Index;
        var fromHz = strongestBand * bandWidthHz;
        var toHz = (strongestBand + 1) * bandWidthHz;

        var scaleWithZero = Axis.Around("Change of the logit", mean.Append(0));
        return HeatmapChart.Create(
            name: "reliance",
            title: "What the network relies on",
            caption: "How far its logit moves when one patch of a test image is replaced by the mean image. "
                + $"It moves most at {Number(fromHz)}–{Number(toHz)} Hz.",
            x: SpectrogramFigures.TimeAxis(input.Study),
            y: SpectrogramFigures.FrequencyAxis(input.Study),
            FoldResult.RelianceColumns,
            [new Heatmap(Heading: "", mean, ColourMap.Magnitude, scaleWithZero)]
        );
    }

    /// <summary>Selection keeps a feature whose weight is at least a share of the largest.</summary>
    private static Figure FeatureWeights(float[] weights, double keptShare)
    {
        var cutOff = weights.Max() * keptShare;
        var kept = weights.Count(weight => weight >= cutOff);
        var points = weights.Select((weight, index) => (index + 1.0, (double)weight)).ToList();
        var axisEnd = weights.Length + 1;
        return LineChart.Create(
            name: "weights",
            title: "Feature weights",
            caption: $"Of the final model. Selection keeps the {Number(kept)} of {Number(weights.Length)} "
                + "that are above the dashed line.",
            x: Axis.Between("Feature number", 0, axisEnd, steps: 8, minStep: 1),
            y: Axis.Around("Weight", [0, weights.Max()]),
            [
                new Series("Weight", points, new Pen(Palette.Navy, Width: 0.8)),
                Series.Guide((0, cutOff), (axisEnd, cutOff)),
            ],
            Svg.FullWidth
        );
    }

    /// <summary>Whether the model classified one electrode's example correctly.</summary>
    private readonly record struct Answer(string Electrode, bool IsRight);
}
