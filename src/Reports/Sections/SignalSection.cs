using AdhdEeg.Extraction.Variational;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections;

/// <summary>What the signals look like, and the figures of the method's own arrays.</summary>
internal static class SignalSection
{
    private const int SegmentsOfARecording = 3;

    /// <summary>The figures that go with an extractor. One that is not listed has none.</summary>
    private static readonly Dictionary<ExtractorDescriptor, Func<ReportInput, IEnumerable<Block>>> ByExtractor = new()
    {
        [SpectrogramArrays.Descriptor] = SpectrogramFigures.Of,
        [ConnectivityArrays.Descriptor] = CouplingFigures.Of,
        [ChannelFeatureArrays.Features] = MapGallery.Of,
        [ChannelFeatureArrays.Maps] = MapGallery.Of,
        [MultitaperArrays.Descriptor] = VariationalModes,
        [SignalArrays.Descriptor] = TrajectoryFigures.Of,
    };

    public static IEnumerable<Block> Of(ReportInput findings) =>
        [
            .. findings
                .Study.Extract.Arrays.Select(ExtractorTable.Named)
                .Select(ByExtractor.GetValueOrDefault)
                .Distinct()
                .SelectMany(figures => figures?.Invoke(findings) ?? []),
            .. Spectra(findings),
        ];

    /// <summary>The mean of equally long lists, element by element, over the values that are defined.</summary>
    public static double[] Mean(IReadOnlyList<double[]> lists) =>
        [
            .. lists[0]
                .Select(
                    (_, at) =>
                        lists.Select(list => list[at]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()
                ),
        ];

    private static IEnumerable<Block> VariationalModes(ReportInput findings)
    {
        var (settings, segment, electrode) = (
            findings.Study.Extract.Multitaper,
            SignalSample.Of(findings, findings.Dataset.Recordings[0], 1)[0],
            SignalSample.ShownElectrode(findings)
        );
        var modes = new float[segment.Signal.Length * settings.Modes];
        var centres = new MultitaperExtractor(settings).Decomposer(segment.Samples).Decompose(segment.Signal, modes);
        var figure = Traces.Of(
            findings,
            segment,
            electrode,
            MultitaperArrays.Descriptor.Components(findings.Study.Extract),
            [
                segment.Electrode(electrode),
                .. modes.Chunk(segment.Samples).Skip(electrode * settings.Modes).Take(settings.Modes),
            ]
        );
        yield return figure with
        {
            Caption =
                $"{figure.Caption} The modes' centres, which all electrodes share, are at {Wording.List(centres.Select(centre => Wording.Fixed(centre * segment.RateHz, 1)))} Hz.",
        };
    }

    private static IEnumerable<Block> Spectra(ReportInput findings)
    {
        var (electrodes, bins) = (
            findings.Dataset.Preparation.Electrodes,
            (int)
                Math.Min(
                    findings.Study.Prepare.HighHz,
                    findings.Dataset.Recordings.Min(recording => recording.Prepared.Summary.RateHz) / 2 - 1
                )
        );

        // Windows of one second give bins of 1 Hz at any rate.
        double[] Decibels(SampledSegment segment) =>
            [
                .. Enumerable
                    .Range(0, electrodes.Count)
                    .SelectMany(electrode =>
                        Periodogram
                            .Welch(segment.Electrode(electrode), (int)Math.Round(segment.RateHz), segment.RateHz)
                            .Skip(1)
                            .Take(bins)
                    )
                    .Select(power => 10 * Math.Log10(power)),
            ];
        var means = Wording
            .Classes.Select(own =>
                Mean([
                        .. SignalSample
                            .Recordings(findings.Dataset, own)
                            .Select(recording =>
                                Mean([.. SignalSample.Of(findings, recording, SegmentsOfARecording).Select(Decibels)])
                            ),
                    ])
                    .Chunk(bins)
                    .ToList()
            )
            .ToList();
        List<Series> lines =
        [
            .. Wording.Classes.Zip(means, (own, byElectrode) =>
                new Series(
                    findings.Labels.Of(own),
                    [.. Mean(byElectrode).Select((power, bin) => (bin + 1.0, power))],
                    new Pen(Palette.Of(own).Colour, 2, Dashed: own == Diagnosis.Control)
                )
            ),
        ];
        yield return Chart.Lines(
            "spectra",
            "Power spectra by class",
            $"The prepared signal, as the mean in decibels over electrodes and up to {SegmentsOfARecording} segments of each recording.",
            Axis.Between("Frequency (Hz)", 0, bins),
            Axis.Around(
                $"Density (dB re 1 {(SignalSample.UnitOf(findings.Dataset) == "µV" ? "µV" : "unit")}²/Hz)",
                lines.SelectMany(line => line.Points.Select(point => point.Y))
            ),
            lines
        );

        var hertz = Math.Min(findings.Study.Report.ScalpHz, bins);
        List<(string Electrode, double Value)> gaps =
        [
            .. electrodes.Select(
                (name, electrode) => (name, means[0][electrode][hertz - 1] - means[1][electrode][hertz - 1])
            ),
        ];
        if (
            Chart.Scalp(
                "scalp-power",
                $"Power at {hertz} Hz",
                $"{findings.Labels.Adhd} less {findings.Labels.Control}. report.scalp_hz chooses the frequency.",
                gaps,
                ColourMap.Difference,
                Chart.Even("Difference (dB)", gaps.Select(gap => gap.Value))
            ) is
            { } map
        )
            yield return map;
    }
}
