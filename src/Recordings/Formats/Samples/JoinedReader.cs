using System.Runtime.InteropServices;

namespace AdhdEeg.Recordings.Formats;

/// <summary>One of several matrices with the same channels.</summary>
/// <param name="Samples">Its length.</param>
/// <param name="Open">Opens it.</param>
internal sealed record MatrixPart(long Samples, Func<ISampleReader> Open);

/// <summary>Reads several matrices as one, end to end.</summary>
internal static class JoinedReader
{
    private const int BlockSamples = 1024;

    /// <summary>The parts are copied in order at the first read, since packed ones are slow to seek in.</summary>
    public static ISampleReader Join(IReadOnlyList<MatrixPart> parts, int channels)
    {
        if (parts is [var only])
            return only.Open();
        var samples = parts.Sum(part => part.Samples);
        var layout = new MatrixLayout(new SampleEncoding(SampleType.Float64), channels, samples, Multiplexed: true);
        return new MatrixReader(() => Copy(parts, channels), layout);
    }

    private static Stream Copy(IReadOnlyList<MatrixPart> parts, int channels)
    {
        using var spool = new Spool();
        int[] all = [.. Enumerable.Range(0, channels)];
        var byChannel = new double[channels * BlockSamples];
        var bySample = new double[channels * BlockSamples];
        foreach (var part in parts)
        {
            using var reader = part.Open();
            for (var start = 0L; start < part.Samples; start += BlockSamples)
            {
                var count = (int)Math.Min(BlockSamples, part.Samples - start);
                reader.Read(all, start, count, byChannel);
                for (var i = 0; i < channels * count; i++)
                    bySample[i] = byChannel[(i % channels * count) + (i / channels)];
                spool.Append(MemoryMarshal.AsBytes(bySample.AsSpan(0, channels * count)));
            }
        }

        return spool.Finish();
    }
}
