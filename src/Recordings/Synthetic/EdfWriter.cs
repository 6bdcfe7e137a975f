using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>Saves a signal as plain EDF, with no name or date in its header.</summary>
public static class EdfWriter
{
    private const int MaxRecordSeconds = 100;

    /// <summary>
    /// Writes 16-bit steps of <paramref name="stepMicrovolts"/>, clipping what is beyond them. Zeros fill the last
    /// record.
    /// </summary>
    public static void Write(string path, Waveforms signal, decimal stepMicrovolts = 0.1m)
    {
        var seconds = Enumerable
            .Range(1, MaxRecordSeconds)
            .FirstOrDefault(length => Math.Abs(Math.IEEERemainder(length * signal.RateHz, 1)) < 1e-9);
        if (seconds == 0)
            throw new ArgumentException(
                "No record of whole seconds holds a whole number of samples at this rate.",
                nameof(signal)
            );
        var recordSamples = (int)Math.Round(seconds * signal.RateHz);
        var step = (double)stepMicrovolts;

        using var file = File.Create(path);
        file.Write(Encoding.ASCII.GetBytes(Header(signal, seconds, recordSamples, stepMicrovolts)));
        var samples = new double[recordSamples];
        var bytes = new byte[recordSamples * sizeof(short)];
        foreach (var (start, count) in signal.Blocks(recordSamples))
        {
            samples.AsSpan(count).Clear();
            for (var channel = 0; channel < signal.Labels.Count; channel++)
            {
                signal.Fill(channel, start, samples.AsSpan(0, count));
                for (var i = 0; i < recordSamples; i++)
                    BinaryPrimitives.WriteInt16LittleEndian(
                        bytes.AsSpan(i * sizeof(short)),
                        short.CreateSaturating(Math.Round(samples[i] / step))
                    );
                file.Write(bytes);
            }
        }
    }

    private static string Header(Waveforms signal, int seconds, int recordSamples, decimal step)
    {
        var channels = signal.Labels.Count;
        return string.Concat(
            Field(0, 8),
            Field("X X X X", 80),
            Field("Startdate X X X X", 80),
            "01.01.85",
            "00.00.00",
            Field(256 * (channels + 1), 8),
            Field("", 44),
            Field((signal.Samples + recordSamples - 1) / recordSamples, 8),
            Field(seconds, 8),
            Field(channels, 4),
            string.Concat(signal.Labels.Select(label => Field(label, 16))),
            Each("", 80),
            Each("uV", 8),
            Each(short.MinValue * step, 8),
            Each(short.MaxValue * step, 8),
            Each(short.MinValue, 8),
            Each(short.MaxValue, 8),
            Each("", 80),
            Each(recordSamples, 8),
            Each("", 32)
        );

        string Each(IConvertible value, int width) => string.Concat(Enumerable.Repeat(Field(value, width), channels));
    }

    private static string Field(IConvertible value, int width)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return text.Length <= width
            ? text.PadRight(width)
            : throw new ArgumentException($"'{text}' does not fit its field of an EDF header.", nameof(value));
    }
}
