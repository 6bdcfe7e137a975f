using System.Globalization;
using System.Text;
using AdhdEeg.Extraction;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Exports;

/// <summary>The lines of one extractor's table, which has a row for each segment. Each ends in a line feed.</summary>
internal sealed class FeatureCsv(StoreFolder store, Dataset dataset, string extractor, int mostSegments)
{
    private readonly IReadOnlyList<string> _columns = NameColumns(dataset, extractor);

    public string FileName => $"{extractor}.csv";

    public string Header => Csv.Line(["subject", "class", "recording", "segment", .. _columns]) + "\n";

    public IEnumerable<string> Rows(ExportedRecording recording)
    {
        var features = new float[_columns.Count];
        var line = new StringBuilder();
        foreach (var part in ExportedPart.List(recording.Stored.Arrays[extractor].Parts, mostSegments))
        {
            Checksum.Require(store, part.Stored.File);
            using var file = ArrayFile.Open(store, part.Stored.File);
            RequireWidth(file, part.Stored);
            for (var row = 0; row < part.Segments; row++)
            {
                file.Read<float>(FeatureExtractor.Values, (long)row * features.Length, features);
                line.Clear();
                line.Append(Csv.Line([recording.Subject, recording.Class, recording.Name, part.FirstSegment + row]));
                AppendCells(line, features);
                yield return line.Append('\n').ToString();
            }
        }
    }

    private static IReadOnlyList<string> NameColumns(Dataset dataset, string extractor)
    {
        var features = (FeatureExtractor)Extractors.Create(extractor, dataset.Study);
        return features.ColumnNames(dataset.Preparation.Electrodes);
    }

    /// <summary>
    /// Each is the shortest text that reads back to the same float. <see cref="Csv"/> would box every one of millions.
    /// </summary>
    private static void AppendCells(StringBuilder line, float[] values)
    {
        foreach (var value in values)
        {
            line.Append(',');
            if (float.IsFinite(value))
                line.Append(CultureInfo.InvariantCulture, $"{value}");
        }
    }

    /// <summary>Vectors of another width would put values under the wrong names.</summary>
    private void RequireWidth(ArrayFile file, Part part)
    {
        var width = file.Layout(FeatureExtractor.Values).Shape[^1];
        if (width == _columns.Count)
            return;
        var cause = $"it has {width} features a segment, and the dataset's study gives {_columns.Count}.";
        throw StoreException.Damage(store.PathOf(part.File), cause);
    }
}
