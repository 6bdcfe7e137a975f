using System.Text;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>What a failing disk, a careless edit or a broken copy does to a file.</summary>
internal static class Damage
{
    /// <summary>Flips the lowest bit of one byte. Like a disk, it leaves the file's time as it was.</summary>
    public static void FlipBit(string path, Index at)
    {
        var written = File.GetLastWriteTimeUtc(path);
        var bytes = File.ReadAllBytes(path);
        bytes[at] ^= 1;
        File.WriteAllBytes(path, bytes);
        File.SetLastWriteTimeUtc(path, written);
    }

    /// <summary>Flips a bit of the byte after a text. A digit stays a digit, so the file still parses.</summary>
    public static void FlipBitAfter(string path, string text)
    {
        var start = File.ReadAllBytes(path).AsSpan().IndexOf(Encoding.UTF8.GetBytes(text));
        Assert.True(start >= 0, $"{path} does not hold {text}.");
        FlipBit(path, start + text.Length);
    }

    /// <summary>Leaves the first third of a file, as a copy that is under way does.</summary>
    public static void CutShort(string path)
    {
        using var file = File.OpenWrite(path);
        file.SetLength(file.Length / 3);
    }
}
