using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Hashes a recording. Each piece goes in after its length, so that two different lists cannot run together alike.
/// </summary>
internal sealed class RecordingHash
{
    private readonly XxHash128 _hash = new();

    public RecordingHash(RecordingSource source, string extension, int revision)
    {
        Add(revision);
        Add(extension);
        Add(source.RateHz ?? 0);
        AddAll(source.Labels, Add);
        AddAll(source.BadChannels?.Order(StringComparer.Ordinal), Add);
        AddAll(source.Kinds?.OrderBy(kind => kind.Key, StringComparer.Ordinal), kind =>
            Add($"{kind.Value} {kind.Key}")
        );
        AddAll(source.Annotations, note =>
        {
            Add(note.OnsetSeconds);
            Add(note.DurationSeconds);
            Add(note.Text);
        });
    }

    public void AddFile(InputFile file)
    {
        Add(file.Stored.Length);
        using var stream = file.Stored.OpenForwards();
        _hash.Append(stream);
    }

    /// <summary>Adds one recording of a long table, so that a change to another's rows leaves it alone.</summary>
    public void AddRows(InputFile file, TableRows rows)
    {
        AddAll(TableLayout.Detect(file)?.Header, Add);
        AddAll(rows.Keys.OrderBy(key => key.Key, StringComparer.Ordinal), key => Add($"{key.Key}={key.Value}"));
        using var reader = new LineReader(file, rows.Start);
        while (reader.Position < rows.End && reader.TryRead(out var line))
            AddBytes(line);
    }

    private void AddBytes(ReadOnlySpan<byte> bytes)
    {
        Add(bytes.Length);
        _hash.Append(bytes);
    }

    public string Finish() => Convert.ToHexStringLower(_hash.GetCurrentHash());

    private void Add(double number) => _hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in number)));

    private void Add(string text) => AddBytes(MemoryMarshal.AsBytes(text.AsSpan()));

    private void AddAll<T>(IEnumerable<T>? items, Action<T> add)
    {
        var list = items?.ToList() ?? [];
        Add(list.Count);
        list.ForEach(add);
    }
}
