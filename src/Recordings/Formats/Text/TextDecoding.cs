using System.Text;
using System.Text.Unicode;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds the encoding of text that does not state one.</summary>
internal static class TextDecoding
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>By byte-order mark if there is one, else as UTF-8 if it is valid as that, else as Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (Utf16(bytes) is { } wide ? wide.GetString(bytes) : DecodeNarrow(bytes)).TrimStart('\uFEFF');

    /// <summary>As UTF-8 if it is valid as that, else as Windows-1252.</summary>
    public static string DecodeNarrow(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>The kind of UTF-16 that starts so, with a byte-order mark or with two Latin letters, or null.</summary>
    public static Encoding? Utf16(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
