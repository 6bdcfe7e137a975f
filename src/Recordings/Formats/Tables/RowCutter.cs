using System.Runtime.InteropServices;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Cuts rows of a table into cells without copying them. Tables of samples run to gigabytes.</summary>
internal sealed class RowCutter(byte delimiter)
{
    private readonly List<Range> _cells = [];

    /// <summary>
    /// Where the cells of <paramref name="line"/> lie, without their quotes and padding. Empty if every cell is.
    /// </summary>
    public ReadOnlySpan<Range> Cut(ReadOnlySpan<byte> line)
    {
        _cells.Clear();
        var start = 0;
        var quoted = false;
        var filled = false;
        for (var at = 0; at <= line.Length; at++)
        {
            if (at < line.Length && line[at] == '"')
                quoted = !quoted;
            if (at < line.Length && (quoted || line[at] != delimiter))
                continue;
            var end = at;
            while (start < end && line[start] is (byte)' ' or (byte)'"' or (byte)'\t' or 0x1a)
                start++;
            while (start < end && line[end - 1] is (byte)' ' or (byte)'"' or (byte)'\t')
                end--;
            if (end > start || delimiter != ' ')
                _cells.Add(start..end);
            filled = filled || end > start;
            start = at + 1;
        }

        return filled ? CollectionsMarshal.AsSpan(_cells) : [];
    }

    public string[] Texts(ReadOnlySpan<byte> line)
    {
        var cells = Cut(line);
        var texts = new string[cells.Length];
        for (var i = 0; i < texts.Length; i++)
            texts[i] = Text(line[cells[i]]);
        return texts;
    }

    public static string Text(ReadOnlySpan<byte> cell) =>
        TextDecoding.DecodeNarrow(cell).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
}
