using System.Text;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Exports;

/// <summary>The folder that an export writes its files to. It lists them as it goes.</summary>
/// <param name="recordings">Those whose names and cells its tables will hold.</param>
internal sealed class ExportFolder(string root, IEnumerable<DatasetRecording> recordings)
{
    private readonly List<string> _files = [];
    private readonly Encoding _tableEncoding = TableEncoding(recordings);

    public IReadOnlyList<string> Files => _files;

    private static Encoding TableEncoding(IEnumerable<DatasetRecording> recordings)
    {
        var texts = recordings.SelectMany(recording =>
            recording.Columns.Keys.Concat(recording.Columns.Values).Append(recording.Path).Append(recording.Subject)
        );
        return Csv.EncodingFor(texts);
    }

    /// <summary>Lists a file as exported, creates its folder, and returns the path to write it to.</summary>
    public string Add(string name)
    {
        var path = Path.Combine(root, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        _files.Add(path);
        return path;
    }

    public void WriteText(string name, string text) => File.WriteAllText(Add(name), text);

    public void WriteTable(string name, string header, IEnumerable<object?[]> rows)
    {
        using var writer = new StreamWriter(Add(name), append: false, _tableEncoding);
        Csv.Write(writer, header, rows);
    }
}
