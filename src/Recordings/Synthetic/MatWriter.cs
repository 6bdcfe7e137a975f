using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>Saves a signal as a MAT v5 file that holds a samples x channels matrix of doubles.</summary>
public static class MatWriter
{
    private const int BlockSamples = 8192;

    // Element types and array classes, as the MAT-file format numbers them.
    private const int Int8Type = 1;
    private const int UInt16Type = 4;
    private const int Int32Type = 5;
    private const int UInt32Type = 6;
    private const int DoubleType = 9;
    private const int MatrixType = 14;
    private const int CompressedType = 15;
    private const int CharClass = 4;
    private const int DoubleClass = 6;

    /// <summary>
    /// Writes the matrix as <paramref name="variable"/>, with the rate as <c>fs</c> and the labels as <c>labels</c>.
    /// </summary>
    /// <param name="path">The file to create.</param>
    /// <param name="signal">What to save. The format holds at most 2 GB in a variable.</param>
    /// <param name="variable">The matrix's name.</param>
    /// <param name="bare">Whether to leave out the rate and the labels.</param>
    /// <param name="compressed">Whether to compress the matrix, as MATLAB does by default.</param>
    public static void Write(
        string path,
        Waveforms signal,
        string variable = "data",
        bool bare = false,
        bool compressed = false
    )
    {
        using var file = new BinaryWriter(File.Create(path));
        file.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by AdhdEeg".PadRight(124)));
        file.Write((short)0x0100);
        file.Write("IM"u8);
        if (compressed)
            Compress(file, output => WriteSamples(output, variable, signal));
        else
            WriteSamples(file, variable, signal);
        if (bare)
            return;

        BeginMatrix(file, "fs", DoubleClass, (1, 1), DoubleType, sizeof(double));
        file.Write(signal.RateHz);
        WriteLabels(file, signal.Labels);
    }

    private static void WriteSamples(BinaryWriter output, string name, Waveforms signal)
    {
        BeginMatrix(
            output,
            name,
            DoubleClass,
            (checked((int)signal.Samples), signal.Labels.Count),
            DoubleType,
            sizeof(double)
        );
        var samples = new double[BlockSamples];
        for (var channel = 0; channel < signal.Labels.Count; channel++)
        {
            foreach (var (start, count) in signal.Blocks(BlockSamples))
            {
                signal.Fill(channel, start, samples.AsSpan(0, count));
                output.Write(MemoryMarshal.AsBytes(samples.AsSpan(0, count)));
            }
        }
    }

    private static void WriteLabels(BinaryWriter output, IReadOnlyList<string> labels)
    {
        var width = labels.Max(label => label.Length);
        BeginMatrix(output, "labels", CharClass, (labels.Count, width), UInt16Type, sizeof(char));
        for (var column = 0; column < width; column++)
            foreach (var label in labels)
                output.Write((ushort)label.PadRight(width)[column]);
        output.Write(new byte[Padding(labels.Count * width * sizeof(char))]);
    }

    /// <summary>Writes all of a matrix up to its values, which follow column by column.</summary>
    private static void BeginMatrix(
        BinaryWriter output,
        string name,
        int arrayClass,
        (int Rows, int Columns) shape,
        int type,
        int valueBytes
    )
    {
        const int FixedBytes = 48;
        var dataBytes = checked(shape.Rows * shape.Columns * valueBytes);
        var nameBytes = Encoding.ASCII.GetBytes(name.PadRight(name.Length + Padding(name.Length), '\0'));
        int[] words =
        [
            MatrixType,
            checked(FixedBytes + nameBytes.Length + dataBytes + Padding(dataBytes)),
            UInt32Type,
            8,
            arrayClass,
            0,
            Int32Type,
            8,
            shape.Rows,
            shape.Columns,
            Int8Type,
            name.Length,
        ];
        foreach (var word in words)
            output.Write(word);
        output.Write(nameBytes);
        output.Write(type);
        output.Write(dataBytes);
    }

    private static void Compress(BinaryWriter file, Action<BinaryWriter> write)
    {
        file.Write(CompressedType);
        file.Write(0);
        var start = file.BaseStream.Position;
        using (
            var output = new BinaryWriter(new ZLibStream(file.BaseStream, CompressionLevel.Fastest, leaveOpen: true))
        )
            write(output);

        var end = file.BaseStream.Position;
        file.BaseStream.Position = start - sizeof(int);
        file.Write(checked((int)(end - start)));
        file.BaseStream.Position = end;
    }

    private static int Padding(int bytes) => -bytes & 7;
}
