using System.IO.Hashing;

namespace AdhdEeg.Store.Arrays;

/// <summary>An array file's name ends in the XxHash128 of its bytes, as <c>-HASH.safetensors</c>.</summary>
public static class Checksum
{
    public const string Extension = ".safetensors";
    private const int Digits = 32;

    public static string NameOf(string stem, string hash) => $"{stem}-{hash}{Extension}";

    public static string InName(string name) =>
        name.Length > Digits + Extension.Length ? name[^(Digits + Extension.Length)..^Extension.Length] : "";

    /// <summary>Whether the file's bytes are those that its name promises.</summary>
    public static bool Holds(StoreFolder store, string name)
    {
        using var stream = new FileStream(store.Open(name), FileAccess.Read, bufferSize: 0);
        var hash = new XxHash128();
        var buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(256 * 1024);
        StoreException.Guard(store.PathOf(name), () =>
        {
            for (int read; (read = stream.Read(buffer)) > 0; )
                hash.Append(buffer.AsSpan(0, read));
        });
        System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
        return Convert.ToHexStringLower(hash.GetCurrentHash()) == InName(name);
    }

    /// <exception cref="StoreException">The file is missing, or its bytes have changed.</exception>
    public static void Require(StoreFolder store, string name)
    {
        if (!Holds(store, name))
            throw StoreException.Damage(store.PathOf(name), "its checksum does not match.");
    }
}
