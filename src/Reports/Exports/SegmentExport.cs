using System.Text.Json;
using AdhdEeg.Extraction;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using static System.FormattableString;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes each recording's prepared segments as <c>segments/STEM-epo.fif</c>, which MNE opens.</summary>
/// <param name="mostSegments">How many segments of a recording are written at most, from its first.</param>
public sealed class SegmentExport(StoreFolder store, Dataset dataset, bool anonymise, int mostSegments)
{
    private const int ControlEvent = 1;
    private const int AdhdEvent = 2;

    // About what a file takes besides its samples.
    private const int BytesPerFile = 900;
    private const int BytesPerElectrode = 150;
    private const int BytesPerEvent = 16;

    private static readonly JsonSerializerOptions MetadataJson = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private readonly SegmentInfo _info = new(dataset);

    private readonly IReadOnlyList<ExportedRecording> _recordings = ExportedRecording.List(
        dataset,
        new Naming(anonymise, dataset)
    );

    /// <summary>How many files there will be.</summary>
    public int Files => _recordings.Count;

    /// <summary>The size of all the files, from that of the stored segments.</summary>
    public long EstimateBytes() => _recordings.Sum(EstimateBytes);

    /// <param name="progress">Is told the share of recordings that are done.</param>
    /// <returns>The full paths of the files.</returns>
    /// <exception cref="InputException">A recording is too large for a FIF file. Nothing is written then.</exception>
    public IReadOnlyList<string> Write(string folder, Action<double> progress, CancellationToken cancellation)
    {
        foreach (var recording in _recordings)
            RequireFit(recording);

        var files = new List<string>();
        foreach (var recording in _recordings)
        {
            var path = Path.Combine(folder, "segments", $"{recording.Stem}-epo.fif");
            files.Add(WholeFile.Write(path, file => WriteRecording(recording, file, cancellation)));
            progress((double)files.Count / Files);
        }

        return files;
    }

    private IEnumerable<ExportedPart> PartsOf(ExportedRecording recording) =>
        ExportedPart.List(recording.Stored.Prepared.Signal.Parts, mostSegments);

    private long EstimateBytes(ExportedRecording recording)
    {
        var row = new MetadataRow(recording.Subject, recording.Class, recording.Name, Segment: 0, StartSeconds: 0);
        var rowBytes = JsonSerializer.Serialize(row, MetadataJson).Length + BytesPerEvent;
        long BytesOf(ExportedPart part) => part.Segments * (part.Stored.Bytes / part.Stored.Segments + rowBytes);

        var header = BytesPerFile + BytesPerElectrode * dataset.Preparation.Electrodes.Count;
        return header + PartsOf(recording).Sum(BytesOf);
    }

    private void RequireFit(ExportedRecording recording)
    {
        var bytes = EstimateBytes(recording);
        if (bytes <= FifEpochsWriter.MostBytes)
            return;

        var segments = PartsOf(recording).Sum(part => part.Segments);
        var fitting = segments * FifEpochsWriter.MostBytes / bytes;
        throw new InputException(
            recording.Name,
            Invariant($"its segments take {bytes / 1e9:0.0} GB, and a FIF file holds 2 GB. Use --segments {fitting}.")
        );
    }

    private void WriteRecording(ExportedRecording recording, Stream file, CancellationToken cancellation)
    {
        var epochs = new FifEpochsWriter(file, _info.Of(recording.Stored));
        var rows = new List<MetadataRow>();
        foreach (var part in PartsOf(recording))
        {
            cancellation.ThrowIfCancellationRequested();
            Checksum.Require(store, part.Stored.File);
            using var block = SegmentBlock.Read(store, part.Stored.File, dataset.Preparation.Electrodes);
            for (var index = 0; index < part.Segments; index++)
            {
                epochs.Add(block.Segment(index));
                var segment = part.FirstSegment + index;
                rows.Add(new(recording.Subject, recording.Class, recording.Name, segment, block.StartSeconds[index]));
            }
        }

        var eventCode = recording.Stored.Diagnosis == Diagnosis.Adhd ? AdhdEvent : ControlEvent;
        epochs.Finish(recording.Class, eventCode, JsonSerializer.Serialize(rows, MetadataJson));
    }

    /// <summary>One epoch's row of the table that MNE shows as its metadata.</summary>
    /// <param name="StartSeconds">Where the segment starts in its recording.</param>
    private sealed record MetadataRow(string Subject, string Class, string Recording, int Segment, double StartSeconds);
}
