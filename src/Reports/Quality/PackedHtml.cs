using System.IO.Compression;
using System.Text;

namespace AdhdEeg.Reports.Quality;

/// <summary>A piece of a page, packed with gzip. The browser unpacks it when it is asked for.</summary>
public sealed class PackedHtml
{
    private readonly byte[] _bytes;

    internal PackedHtml(string html)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(html));
        _bytes = packed.ToArray();
    }

    internal string ToBase64() => Convert.ToBase64String(_bytes);
}
