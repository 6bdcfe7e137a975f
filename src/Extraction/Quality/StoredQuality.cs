using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Quality;

/// <summary>
/// The quality of a dataset's recordings. A build stores it where it cleans. Elsewhere the stored segments show it, so
/// a build that does not clean pays nothing for it.
/// </summary>
public sealed class StoredQuality(StoreFolder store, Dataset dataset)
{
    /// <summary>Null where the recording was cleaned by a release that did not measure them.</summary>
    public Artefacts? ArtefactsOf(PreparedRecording prepared)
    {
        if (prepared.Artefacts is not null || !UncleanedSignal.IsPreparedBy(dataset.Study.Prepare))
            return prepared.Artefacts;

        return ArtefactMeter.Measure(Segments(prepared), dataset.Study.Prepare);
    }

    public CleaningPicture PictureOf(PreparedRecording prepared)
    {
        if (prepared.Picture is { } stored)
            return CleaningPicture.Read(store, stored);

        var segments = Segments(prepared);
        var recorder = new QualityRecorder(segments, segments, dataset.Study.Prepare, prepared.Summary.Interpolated);
        foreach (var segment in segments.Items)
        {
            recorder.AddCut(segment);
            recorder.AddKept(segment);
        }

        return recorder.Picture(components: []);
    }

    private SegmentStream Segments(PreparedRecording prepared)
    {
        var rows = dataset.Preparation.Electrodes.Select(name => new SegmentRow(name, ChannelKind.Eeg)).ToList();
        var rateHz = prepared.Summary.RateHz;
        var samples = (int)Math.Round(dataset.Study.Prepare.SegmentSeconds * rateHz);
        return new SegmentStream(rows, samples, rateHz, prepared.Signal.Parts.SelectMany(part => Read(part.File)));
    }

    private IEnumerable<Segment> Read(string part)
    {
        using var block = SegmentBlock.Read(store, part, dataset.Preparation.Electrodes);
        var values = new double[block.Electrodes.Count * block.Samples];
        for (var segment = 0; segment < block.Segments; segment++)
        {
            TensorPrimitives.ConvertTruncating<float, double>(block.Segment(segment), values);
            yield return new Segment(block.StartSeconds[segment], values, block.Samples);
        }
    }
}
