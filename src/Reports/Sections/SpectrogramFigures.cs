using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections;

/// <summary>The images that a network learns from.</summary>
internal static class SpectrogramFigures
{
    private const int Side = SpectrogramSettings.Side,
        Pixels = SpectrogramExtractor.ImageBytes,
        SegmentsOfARecording = 6;

    /// <summary>The frames' centres span the segment less half a window at each end.</summary>
    public static Axis Time(Study study) =>
        Axis.Between(
            "Time (s)",
            study.Extract.Spectrogram.WindowSeconds / 2,
            study.Prepare.SegmentSeconds - study.Extract.Spectrogram.WindowSeconds / 2,
            4
        );

    public static Axis Frequency(Study study, int steps = 5) =>
        Axis.Between("Frequency (Hz)", 0, study.Extract.Spectrogram.TopHz, steps);

    public static IEnumerable<Block> Of(ReportInput findings) => [OneSegment(findings), ClassMeans(findings)];

    private static Figure OneSegment(ReportInput findings)
    {
        var (study, recording, electrode) = (
            findings.Study,
            findings.Dataset.Recordings[0],
            SignalSample.ShownElectrode(findings)
        );
        var (segment, names) = (
            SignalSample.Of(findings, recording, 1)[0],
            SpectrogramArrays.Descriptor.Components(study.Extract)
        );
        var (decomposer, modes) = (
            new Decomposer(study, findings.Dataset.Preparation.Electrodes.Count, segment.Samples),
            new float[study.Extract.Modes.Count * segment.Samples]
        );
        for (var each = 0; each <= electrode; each++)
            decomposer.Decompose(segment.Signal, each, modes);

        using var file = ArrayFile.Open(
            findings.Store,
            recording.Arrays[SpectrogramArrays.Descriptor.Name].Parts[0].File
        );
        var levels = new byte[names.Count * Pixels];
        file.Read<byte>(
            SpectrogramExtractor.Images,
            (long)(segment.Index * findings.Dataset.Preparation.Electrodes.Count + electrode) * levels.Length,
            levels
        );
        var scale = Axis.Between("Power below the image's peak (dB)", -study.Extract.Spectrogram.RangeDb, 0);
        var figure = Traces.Of(
            findings,
            segment,
            electrode,
            names,
            [segment.Electrode(electrode), .. modes.Chunk(segment.Samples)],
            plotWidth: 540,
            (svg, row, box) =>
            {
                var last = row == names.Count - 1;
                var panel = new Panel(
                    svg,
                    box with
                    {
                        Left = 680,
                        Width = 130,
                    },
                    last ? Time(study) : Time(study).Bare,
                    Frequency(study, 3) with
                    {
                        Title = "Hz",
                    }
                );
                panel.Picture(
                    [
                        .. levels
                            .AsSpan(row * Pixels, Pixels)
                            .ToArray()
                            .Select(level => scale.From * (1 - level / 255.0)),
                    ],
                    Side,
                    ColourMap.Magnitude,
                    scale
                );
                if (last)
                    ColourMap.Magnitude.DrawBar(svg, new Box(826, 10, 10, box.Bottom - 10), scale);
            }
        );
        return figure with { Title = "One segment with its modes and their spectrograms" };
    }

    private static Figure ClassMeans(ReportInput findings)
    {
        var (study, electrodes) = (findings.Study, findings.Dataset.Preparation.Electrodes);
        var (stored, name) = (
            SpectrogramArrays.Descriptor.Components(study.Extract).ToList(),
            study.Model.Descriptor.Reads == InputKind.Images ? ModelInputs.Components(study)[0] : "eeg"
        );
        double[] MeanOf(DatasetRecording recording)
        {
            var (part, levels, sums) = (
                recording.Arrays[SpectrogramArrays.Descriptor.Name].Parts[0],
                new byte[Pixels],
                new double[Pixels]
            );
            using var file = ArrayFile.Open(findings.Store, part.File);
            var images = (
                from segment in Spread.Evenly([.. Enumerable.Range(0, part.Segments)], SegmentsOfARecording)
                from electrode in ModelInputs.Electrodes(study.Model, electrodes)
                select (long)(segment * electrodes.Count + electrode) * stored.Count + stored.IndexOf(name)
            ).ToList();
            foreach (var image in images)
            {
                file.Read<byte>(SpectrogramExtractor.Images, image * Pixels, levels);
                for (var pixel = 0; pixel < Pixels; pixel++)
                    sums[pixel] += (levels[pixel] / 255.0 - 1) * study.Extract.Spectrogram.RangeDb / images.Count;
            }

            return sums;
        }

        var means = Wording
            .Classes.Select(own =>
                SignalSection.Mean([.. SignalSample.Recordings(findings.Dataset, own).Select(MeanOf)])
            )
            .ToList();
        double[] difference = [.. means[0].Zip(means[1], (adhd, control) => adhd - control)];
        var scale = Axis.Around("Below the peak (dB)", means.SelectMany(mean => mean));
        return Chart.Pictures(
            "mean-spectrograms",
            $"Mean spectrograms of {name} by class",
            $"From up to {SegmentsOfARecording} segments of each recording, over the model's electrodes.",
            Time(study),
            Frequency(study),
            Side,
            [
                (findings.Labels.Adhd, means[0], ColourMap.Magnitude, scale),
                (findings.Labels.Control, means[1], ColourMap.Magnitude, scale),
                (
                    $"{findings.Labels.Adhd} − {findings.Labels.Control}",
                    difference,
                    ColourMap.Difference,
                    Chart.Even("Difference (dB)", difference)
                ),
            ]
        );
    }
}
