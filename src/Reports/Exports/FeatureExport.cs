using System.Text;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a dataset's features as <c>features/EXTRACTOR.csv</c>, with a named column for each.</summary>
/// <param name="mostSegments">How many segments of a recording are written at most, from its first.</param>
public sealed class FeatureExport(StoreFolder store, Dataset dataset, bool anonymise, int mostSegments)
{
    private const int RowsPerEstimate = 12;

    private readonly IReadOnlyList<ExportedRecording> _recordings = ExportedRecording.List(
        dataset,
        new Naming(anonymise, dataset)
    );

    private readonly List<FeatureCsv> _tables =
    [
        .. ExtractorTable
            .All.Where(extractor => extractor.Gives == InputKind.Features && dataset.Study.Extract.Has(extractor))
            .Select(extractor => new FeatureCsv(store, dataset, extractor.Name, mostSegments)),
    ];

    /// <summary>How many files there will be.</summary>
    public int Files => _tables.Count;

    /// <summary>The size of all the files, from formatting a few rows of each.</summary>
    public long EstimateBytes() => _tables.Sum(EstimateBytes);

    /// <param name="progress">Is told the share that is done.</param>
    /// <returns>The full paths of the files.</returns>
    public IReadOnlyList<string> Write(string folder, Action<double> progress, CancellationToken cancellation)
    {
        var steps = _tables.Count * _recordings.Count;
        var done = 0;
        void FinishRecording() => progress((double)++done / steps);

        var files = new List<string>();
        foreach (var table in _tables)
        {
            var path = Path.Combine(folder, "features", table.FileName);
            files.Add(WholeFile.Write(path, file => WriteTable(table, file, FinishRecording, cancellation)));
        }

        return files;
    }

    private long EstimateBytes(FeatureCsv table)
    {
        var rows = dataset.Recordings.Sum(recording =>
            (long)Math.Min(mostSegments, recording.Prepared.Summary.Segments)
        );
        var sample = _recordings.SelectMany(table.Rows).Take(RowsPerEstimate);
        var rowBytes = sample.Select(row => Encoding.UTF8.GetByteCount(row)).DefaultIfEmpty().Average();
        return Encoding.UTF8.GetByteCount(table.Header) + (long)(rows * rowBytes);
    }

    private void WriteTable(FeatureCsv table, Stream file, Action finishRecording, CancellationToken cancellation)
    {
        var names = _recordings.SelectMany(recording => new[] { recording.Subject, recording.Class, recording.Name });
        var encoding = Csv.EncodingFor(names.Append(table.Header));
        using var writer = new StreamWriter(file, encoding, leaveOpen: true);
        writer.Write(table.Header);
        foreach (var recording in _recordings)
        {
            foreach (var row in table.Rows(recording))
            {
                cancellation.ThrowIfCancellationRequested();
                writer.Write(row);
            }

            finishRecording();
        }
    }
}
