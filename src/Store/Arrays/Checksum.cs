using System.Buffers;
using System.IO.Hashing;

namespace AdhdEeg.Store.Arrays;

/// <summary>An array file's name ends in the XxHash128 of its bytes, as <c>-HASH.safetensors</c>.</summary>
public static class Checksum
{
    public const string Extension = ".safetensors";
    private const int Digits = 32;
    private const int BufferBytes = 256 * 1024;

    public static string NameOf(string stem, string hash) => $"{stem}-{hash}{Extension}";

    /// <summary>The hash in a file's name. Empty where the name is too short to hold one.</summary>
    public static string InName(string name)
    {
        var start = name.Length - Extension.Length - Digits;
        return start > 0 ? name.Substring(start, Digits) : "";
    }

    /// <summary>Whether the file's bytes are those that its name promises.</summary>
    public static bool Holds(StoreFolder store, string name)
    {
        using var file = store.Open(name);
        return Hash(file) == InName(name);
    }

    /// <exception cref="StoreException">The file is missing, or its bytes have changed.</exception>
    public static void Require(StoreFolder store, string name)
    {
        if (!Holds(store, name))
            throw StoreException.Damage(store.PathOf(name), "its checksum does not match.");
    }

    private static string Hash(OpenFile file)
    {
        var hash = new XxHash128();
        var buffer = ArrayPool<byte>.Shared.Rent(BufferBytes);
        var length = file.Length;
        for (long at = 0; at < length; at += BufferBytes)
        {
            var slice = buffer.AsSpan(0, (int)Math.Min(BufferBytes, length - at));
            file.Fill(slice, at);
            hash.Append(slice);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
