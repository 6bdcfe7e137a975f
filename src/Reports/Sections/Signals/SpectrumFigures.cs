using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Each class's mean power spectrum, and where on the scalp the classes differ at one frequency.</summary>
/// <remarks>A spectrum here is in decibels at 1 Hz, 2 Hz and so on, so index 0 is 1 Hz.</remarks>
internal static class SpectrumFigures
{
    private const int SegmentsPerRecording = 3;

    public static IEnumerable<Block> Build(ReportInput input)
    {
        var nyquistHz = input.Dataset.Recordings.Min(recording => recording.Prepared.Summary.RateHz) / 2;
        var topHz = (int)Math.Min(input.Study.Prepare.HighHz, nyquistHz - 1);
        var adhd = MeanSpectra(input, Diagnosis.Adhd, topHz);
        var control = MeanSpectra(input, Diagnosis.Control, topHz);

        List<Series> lines = [Line(input, Diagnosis.Adhd, adhd), Line(input, Diagnosis.Control, control)];
        yield return LineChart.Create(
            name: "spectra",
            title: "Power spectra by class",
            caption: "The prepared signal, as the mean in decibels over electrodes "
                + $"and up to {SegmentsPerRecording} segments of each recording.",
            x: Axis.Between("Frequency (Hz)", 0, topHz),
            y: LineChart.FitY($"Density (dB re 1 {input.UnitSymbol}²/Hz)", lines),
            lines
        );

        var mappedHz = Math.Min(input.Study.Report.ScalpHz, topHz);
        if (DifferenceMap(input, adhd, control, mappedHz) is { } map)
            yield return map;
    }

    /// <summary>One spectrum for each electrode. Every recording of the class has the same weight in it.</summary>
    private static double[][] MeanSpectra(ReportInput input, Diagnosis diagnosis, int topHz)
    {
        List<double[]> byRecording = [];
        foreach (var recording in SignalSample.Recordings(input.Dataset, diagnosis))
        {
            var segments = SignalSample.Segments(input, recording, SegmentsPerRecording);
            byRecording.Add(Elementwise.Mean(segments.Select(segment => JoinedSpectra(segment, topHz))));
        }

        return [.. Elementwise.Mean(byRecording).Chunk(topHz)];
    }

    /// <summary>The spectra of a segment's electrodes, one after another.</summary>
    private static double[] JoinedSpectra(SampledSegment segment, int topHz)
    {
        // Windows of one second give bins of 1 Hz at any rate.
        var window = (int)Math.Round(segment.RateHz);
        List<double> decibels = [];
        for (var electrode = 0; electrode < segment.ElectrodeCount; electrode++)
        {
            var fromZeroHz = Periodogram.Welch(segment.Electrode(electrode), window, segment.RateHz);
            decibels.AddRange(fromZeroHz.Skip(1).Take(topHz).Select(power => 10 * Math.Log10(power)));
        }

        return [.. decibels];
    }

    private static Series Line(ReportInput input, Diagnosis diagnosis, double[][] spectra)
    {
        var points = Elementwise.Mean(spectra).Select((decibels, index) => (Hz: index + 1.0, decibels));
        var pen = new Pen(Palette.ForClass(diagnosis).Colour, Width: 2, Dashed: diagnosis == Diagnosis.Control);
        return new Series(input.Labels.Of(diagnosis), [.. points], pen);
    }

    private static Figure? DifferenceMap(ReportInput input, double[][] adhd, double[][] control, int hertz)
    {
        var bin = hertz - 1;
        List<ElectrodeValue> differences = [];
        foreach (var (electrode, name) in input.Electrodes.Index())
            differences.Add(new ElectrodeValue(name, adhd[electrode][bin] - control[electrode][bin]));

        return ScalpMap.Create(
            name: "scalp-power",
            title: $"Power at {hertz} Hz",
            caption: $"{input.Labels.Adhd} less {input.Labels.Control}. report.scalp_hz chooses the frequency.",
            differences,
            ColourMap.Difference,
            Axis.AroundZero("Difference (dB)", differences.Select(difference => difference.Value))
        );
    }
}
