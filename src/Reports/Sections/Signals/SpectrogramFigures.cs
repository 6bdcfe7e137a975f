using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>The images that a network learns from: those of one segment, and each class's mean.</summary>
internal static class SpectrogramFigures
{
    private const int Side = SpectrogramSettings.Side;
    private const int SegmentsPerRecording = 6;

    // Where the parts of the figure of one segment lie: traces, spectrograms and the colour bar.
    private const double TraceWidth = 540;
    private const double ImageLeft = 680;
    private const double ImageWidth = 130;
    private const double BarLeft = 826;
    private const double BarTop = 10;

    public static IEnumerable<Block> Build(ReportInput input) => [OneSegment(input), ClassMeans(input)];

    /// <summary>The frames' centres span the segment less half a window at each end.</summary>
    public static Axis TimeAxis(Study study)
    {
        var halfWindow = study.Extract.Spectrogram.WindowSeconds / 2;
        return Axis.Between("Time (s)", halfWindow, study.Prepare.SegmentSeconds - halfWindow, steps: 4);
    }

    public static Axis FrequencyAxis(Study study, int steps = 5) =>
        Axis.Between("Frequency (Hz)", 0, study.Extract.Spectrogram.TopHz, steps);

    private static Figure OneSegment(ReportInput input)
    {
        var study = input.Study;
        var recording = input.Dataset.Recordings[0];
        var segment = SignalSample.MiddleSegment(input, recording);
        var electrode = SignalSample.ShownElectrode(input);
        var components = SpectrogramArrays.Descriptor.Components(study.Extract);

        using var images = OpenFirstPart(input, recording);
        var scale = Axis.Between("Power below the image's peak (dB)", -study.Extract.Spectrogram.RangeDb, 0);
        void DrawSpectrogram(Svg svg, int component, Box traceBox)
        {
            var isLast = component == components.Count - 1;
            var x = isLast ? TimeAxis(study) : TimeAxis(study).WithoutText();
            var y = FrequencyAxis(study, steps: 3) with { Title = "Hz" };
            var box = new Box(ImageLeft, traceBox.Top, ImageWidth, traceBox.Height);
            var decibels = ToDecibels(images.Read(segment.Index, electrode, component), study);
            new Panel(svg, box, x, y).Heatmap(decibels, Side, ColourMap.Magnitude, scale);
            if (isLast)
                ColourBar.Draw(svg, BarLeft, BarTop, box.Bottom - BarTop, ColourMap.Magnitude, scale);
        }

        var traces = new ModeTraces(segment, electrode, components, Decompose(study, segment, electrode))
        {
            PlotWidth = TraceWidth,
            DrawBeside = DrawSpectrogram,
        };
        return traces.ToFigure(input) with { Title = "One segment with its modes and their spectrograms" };
    }

    /// <summary>Modes are not stored, so they are found again.</summary>
    private static IEnumerable<float[]> Decompose(Study study, SampledSegment segment, int shownElectrode)
    {
        var decomposer = new Decomposer(study, segment.ElectrodeCount, segment.Samples);
        var modes = new float[study.Extract.Modes.Count * segment.Samples];

        // The decomposer must be given the electrodes in order, from the first. Each overwrites the one before.
        for (var electrode = 0; electrode <= shownElectrode; electrode++)
            decomposer.Decompose(segment.Signal, electrode, modes);
        return modes.Chunk(segment.Samples);
    }

    private static Figure ClassMeans(ReportInput input)
    {
        var study = input.Study;
        var readsImages = study.Model.Descriptor.Reads == InputKind.Images;
        var componentName = readsImages ? ModelInputs.Components(study)[0] : "eeg";
        var component = SpectrogramArrays.Descriptor.Components(study.Extract).ToList().IndexOf(componentName);

        var adhd = ClassMean(input, Diagnosis.Adhd, component);
        var control = ClassMean(input, Diagnosis.Control, component);
        var difference = Elementwise.Subtract(adhd, control);
        var scale = Axis.Around("Below the peak (dB)", adhd.Concat(control));
        var differenceScale = Axis.AroundZero("Difference (dB)", difference);

        var labels = input.Labels;
        return HeatmapChart.Create(
            name: "mean-spectrograms",
            title: $"Mean spectrograms of {componentName} by class",
            caption: $"From up to {SegmentsPerRecording} segments of each recording, over the model's electrodes.",
            x: TimeAxis(study),
            y: FrequencyAxis(study),
            columns: Side,
            [
                new Heatmap(labels.Adhd, adhd, ColourMap.Magnitude, scale),
                new Heatmap(labels.Control, control, ColourMap.Magnitude, scale),
                new Heatmap($"{labels.Adhd} − {labels.Control}", difference, ColourMap.Difference, differenceScale),
            ]
        );
    }

    private static double[] ClassMean(ReportInput input, Diagnosis diagnosis, int component)
    {
        var recordings = SignalSample.Recordings(input.Dataset, diagnosis);
        return Elementwise.Mean(recordings.Select(recording => RecordingMean(input, recording, component)));
    }

    private static double[] RecordingMean(ReportInput input, DatasetRecording recording, int component)
    {
        using var images = OpenFirstPart(input, recording);
        var segments = Spread.Evenly([.. Enumerable.Range(0, images.Segments)], SegmentsPerRecording);
        var electrodes = ModelInputs.Electrodes(input.Study.Model, input.Electrodes);
        var imageCount = segments.Count * electrodes.Length;

        var mean = new double[Side * Side];
        foreach (var segment in segments)
        {
            foreach (var electrode in electrodes)
            {
                var decibels = ToDecibels(images.Read(segment, electrode, component), input.Study);
                for (var pixel = 0; pixel < mean.Length; pixel++)
                    mean[pixel] += decibels[pixel] / imageCount;
            }
        }

        return mean;
    }

    private static StoredSpectrograms OpenFirstPart(ReportInput input, DatasetRecording recording) =>
        new(input.Store, input.Dataset, StoredSpectrograms.Parts(recording)[0]);

    /// <summary>The highest level is the image's peak, and level 0 is the study's whole range below it.</summary>
    private static double[] ToDecibels(byte[] levels, Study study)
    {
        var rangeDb = study.Extract.Spectrogram.RangeDb;
        return Array.ConvertAll(levels, level => (level / 255.0 - 1) * rangeDb);
    }
}
