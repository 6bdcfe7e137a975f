using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Writes the chain of big-endian tags that a FIF file is.</summary>
internal sealed class FifTagWriter(Stream stream)
{
    public const int HeaderBytes = 16;

    private const int NextTagFollows = 0;
    private const int NoNextTag = -1;
    private const int NoDirectory = -1;
    private const int Version = 0x0001_0004;
    private const int LastOfLatin1 = 0xFF;

    private int[] _swapped = [];

    /// <summary>The file's id names no machine, and has the time that stands for an unknown one.</summary>
    public void StartFile()
    {
        Header(FifKind.FileId, FifType.Id, 5 * sizeof(int));
        Numbers([Version, 0, 0, 0, int.MaxValue]);
        Integers(FifKind.DirectoryPointer, NoDirectory);
    }

    public void EndFile() => Numbers([(int)FifKind.Nothing, (int)FifType.Void, 0, NoNextTag]);

    public void Start(FifBlock block) => Integers(FifKind.BlockStart, (int)block);

    public void End(FifBlock block) => Integers(FifKind.BlockEnd, (int)block);

    public void Integers(FifKind kind, params ReadOnlySpan<int> values)
    {
        Header(kind, FifType.Integer, values.Length * sizeof(int));
        Numbers(values);
    }

    public void Float(FifKind kind, double value)
    {
        Header(kind, FifType.Float, sizeof(float));
        Numbers([(float)value]);
    }

    public void Text(FifKind kind, string text)
    {
        var bytes = Encoding.Latin1.GetBytes(Escape(text));
        Header(kind, FifType.Text, bytes.Length);
        Bytes(bytes);
    }

    /// <summary>Starts a tag, whose contents the caller then writes.</summary>
    public void Header(FifKind kind, FifType type, int bytes) => Numbers([(int)kind, (int)type, bytes, NextTagFollows]);

    public void Bytes(ReadOnlySpan<byte> bytes) => stream.Write(bytes);

    public void Numbers(ReadOnlySpan<float> values) => Numbers(MemoryMarshal.Cast<float, int>(values));

    public void Numbers(ReadOnlySpan<int> values)
    {
        if (_swapped.Length < values.Length)
            _swapped = new int[values.Length];
        var swapped = _swapped.AsSpan(0, values.Length);
        ReverseEndianness(values, swapped);
        Bytes(MemoryMarshal.AsBytes(swapped));
    }

    /// <summary>
    /// FIF's text is Latin-1. MNE also reads HTML's character references, where one of them has six digits.
    /// </summary>
    private static string Escape(string text)
    {
        var isPlain = text.All(letter => letter <= LastOfLatin1) && !text.Contains("&#", StringComparison.Ordinal);
        if (isPlain)
            return text;

        var escaped = new StringBuilder();
        foreach (var letter in text.EnumerateRunes())
        {
            if (letter.Value is > LastOfLatin1 or '&')
                escaped.Append(CultureInfo.InvariantCulture, $"&#{letter.Value:000000};");
            else
                escaped.Append((char)letter.Value);
        }

        return escaped.ToString();
    }
}
