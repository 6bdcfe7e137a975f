using System.IO.Hashing;
using System.Text;

namespace AdhdEeg.Store;

/// <summary>HTML in the store. A page ends in a comment that holds the checksum of all before it.</summary>
public static class StoredPages
{
    public const string Extension = ".html";

    private static ReadOnlySpan<byte> CommentStart => "<!-- checksum "u8;

    public static void WritePage(this StoreFolder store, string name, string html)
    {
        var page = Encoding.UTF8.GetBytes(html);
        store.WriteBytes(name, page, CommentFor(page));
    }

    /// <summary>The whole file, with its comment.</summary>
    /// <exception cref="StoreException">It is missing or damaged.</exception>
    public static string ReadPage(this StoreFolder store, string name)
    {
        var bytes = store.ReadBytes(name);
        if (!IsWhole(bytes))
            throw StoreException.Damage(store.PathOf(name), "its checksum does not match.");

        return Encoding.UTF8.GetString(bytes);
    }

    public static bool HasWholePage(this StoreFolder store, string name) =>
        store.Exists(name) && IsWhole(store.ReadBytes(name));

    private static bool IsWhole(ReadOnlySpan<byte> file)
    {
        // A page from before checksums ends with its last tag.
        var comment = file.LastIndexOf(CommentStart);
        if (comment < 0)
            return file.TrimEnd("\r\n"u8).EndsWith("</html>"u8);

        return file[comment..].SequenceEqual(CommentFor(file[..comment]));
    }

    private static byte[] CommentFor(ReadOnlySpan<byte> page)
    {
        var hash = new XxHash128();
        hash.Append(page);
        return [.. CommentStart, .. DocumentHeader.DigitsOf(hash), .. " -->\n"u8];
    }
}
