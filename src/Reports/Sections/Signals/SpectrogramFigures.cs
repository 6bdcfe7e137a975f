using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>The images that a network learns from: those of one segment, and each class's mean.</summary>
internal static class SpectrogramFigures
{
    private const int Side = SpectrogramSettings.Side;

    // Where the parts of the figure of one segment lie: traces, spectrograms and the colour bar.
    private const double TraceWidth = 540;
    private const double ImageLeft = 680;
    private const double ImageWidth = 130;
    private const double BarLeft = 826;
    private const double BarTop = 10;

    public static IEnumerable<Block> Build(ReportInput input) => [OneSegment(input), MeanSpectrograms.Build(input)];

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

        using var images = new StoredSpectrograms(input.Store, input.Dataset, StoredSpectrograms.Parts(recording)[0]);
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

    /// <summary>The highest level is the image's peak, and level 0 is the study's whole range below it.</summary>
    private static double[] ToDecibels(byte[] levels, Study study)
    {
        var rangeDb = study.Extract.Spectrogram.RangeDb;
        return Array.ConvertAll(levels, level => (level / 255.0 - 1) * rangeDb);
    }
}
