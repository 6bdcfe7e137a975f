using System.Text;
using System.Text.Unicode;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds the encoding of text that does not state one.</summary>
internal static class TextDecoding
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// By byte-order mark if there is one, else as UTF-8 if it is valid as that, else as Windows-1252.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf16(bytes) is { } wide ? wide.GetString(bytes) : DecodeNarrow(bytes)).TrimStart('\uFEFF');

    /// <summary>A file's text for one pass, one byte to an ASCII character and without a byte-order mark.</summary>
    public static Stream OpenNarrow(InputFile file)
    {
        Span<byte> start = stackalloc byte[4];
        using (var head = file.OpenForwards())
            start = start[..head.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        var stream = file.OpenForwards();
        stream.Skip(
            start switch
            {
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => 2,
                _ => 0,
            }
        );
        return new BufferedStream(
            Utf16(start) is { } wide ? Encoding.CreateTranscodingStream(stream, wide, Encoding.UTF8) : stream,
            1 << 16
        );
    }

    /// <summary>As UTF-8 if it is valid as that, else as Windows-1252.</summary>
    public static string DecodeNarrow(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>The kind of UTF-16 that starts so, with a byte-order mark or with two Latin letters, or null.</summary>
    public static Encoding? Utf16(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
