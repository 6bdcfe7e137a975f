using AdhdEeg.Evaluation;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>
/// Each class's mean spectrogram, and their difference. An image is stored relative to its own peak, so its level is
/// put back first. Otherwise a class with higher peaks would seem to have less power everywhere else.
/// </summary>
internal sealed class MeanSpectrograms
{
    private const int Side = SpectrogramSettings.Side;
    private const int MaxPartsPerRecording = 2;

    private readonly ReportInput _input;
    private readonly string _componentName;
    private readonly int _component;
    private readonly int[] _electrodes;

    private MeanSpectrograms(ReportInput input)
    {
        var study = input.Study;
        var readsImages = study.Model.Descriptor.Reads == InputKind.Images;
        _input = input;
        _componentName = readsImages ? ModelInputs.Components(study)[0] : "eeg";
        _component = SpectrogramArrays.Descriptor.Components(study.Extract).ToList().IndexOf(_componentName);
        _electrodes = ModelInputs.Electrodes(study.Model, input.Electrodes);
    }

    public static Figure Build(ReportInput input) => new MeanSpectrograms(input).ToFigure();

    private Figure ToFigure()
    {
        var adhd = ClassMean(Diagnosis.Adhd);
        var control = ClassMean(Diagnosis.Control);
        var difference = Elementwise.Subtract(adhd, control);
        var scale = Axis.Around("Power (dB)", adhd.Concat(control));
        var differenceScale = Axis.AroundZero("Difference (dB)", difference);

        var labels = _input.Labels;
        return HeatmapChart.Create(
            name: "mean-spectrograms",
            title: $"Mean spectrograms of {_componentName} by class",
            caption: $"The mean in decibels over the model's electrodes and up to {SignalSample.MaxRecordingsPerClass} "
                + "recordings of each class, with each image at its own true level. "
                + $"Power more than {Prose.Number(_input.Study.Extract.Spectrogram.RangeDb)} dB below an image's peak "
                + "counts as that much below.",
            x: SpectrogramFigures.TimeAxis(_input.Study),
            y: SpectrogramFigures.FrequencyAxis(_input.Study),
            columns: Side,
            [
                new Heatmap(labels.Adhd, adhd, ColourMap.Magnitude, scale),
                new Heatmap(labels.Control, control, ColourMap.Magnitude, scale),
                new Heatmap($"{labels.Adhd} − {labels.Control}", difference, ColourMap.Difference, differenceScale),
            ]
        );
    }

    private double[] ClassMean(Diagnosis diagnosis) =>
        Elementwise.Mean(SignalSample.Recordings(_input.Dataset, diagnosis).Select(RecordingMean));

    private double[] RecordingMean(DatasetRecording recording)
    {
        var levelSums = new int[Side * Side];
        var topLevels = new List<double>();
        foreach (var part in Spread.Evenly(StoredSpectrograms.Parts(recording), MaxPartsPerRecording))
            Add(part, levelSums, topLevels);

        var rangeDb = _input.Study.Extract.Spectrogram.RangeDb;
        var meanTopDb = topLevels.DefaultIfEmpty(double.NaN).Average();
        return Array.ConvertAll(levelSums, sum => meanTopDb + (sum / (255.0 * topLevels.Count) - 1) * rangeDb);
    }

    private void Add(Part part, int[] levelSums, List<double> topLevels)
    {
        using var images = new StoredSpectrograms(_input.Store, _input.Dataset, part);
        for (var segment = 0; segment < images.Segments; segment++)
        {
            foreach (var electrode in _electrodes)
            {
                // A flat signal, or a mode that was not found, has a blank image and no level.
                var levels = images.Read(segment, electrode, _component);
                if (!levels.AsSpan().ContainsAnyExcept((byte)0))
                    continue;

                topLevels.Add(images.TopDb(segment, electrode, _component));
                for (var pixel = 0; pixel < levels.Length; pixel++)
                    levelSums[pixel] += levels[pixel];
            }
        }
    }
}
