using System.Buffers.Binary;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>Saves a signal as BrainVision: multiplexed 32-bit floats in microvolts.</summary>
public static class BrainVisionWriter
{
    private const int BlockSamples = 2048;

    /// <summary>
    /// Writes the header at <paramref name="path"/>, which ends in .vhdr, and the .vmrk and .eeg files beside it.
    /// </summary>
    public static void Write(string path, Waveforms signal, IReadOnlyList<Annotation>? markers = null)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        string[] common = ["", "[Common Infos]", "Codepage=UTF-8", $"DataFile={name}.eeg"];
        WriteLines(
            path,
            [
                "Brain Vision Data Exchange Header File Version 1.0",
                .. common,
                $"MarkerFile={name}.vmrk",
                "DataFormat=BINARY",
                "DataOrientation=MULTIPLEXED",
                Invariant($"NumberOfChannels={signal.Labels.Count}"),
                Invariant($"SamplingInterval={1e6 / signal.RateHz}"),
                "",
                "[Binary Infos]",
                "BinaryFormat=IEEE_FLOAT_32",
                "",
                "[Channel Infos]",
                .. signal.Labels.Select((label, i) => Invariant($"Ch{i + 1}={Escape(label)},,1,µV")),
            ]
        );
        WriteLines(
            Path.ChangeExtension(path, ".vmrk"),
            [
                "Brain Vision Data Exchange Marker File, Version 1.0",
                .. common,
                "",
                "[Marker Infos]",
                "Mk1=New Segment,,1,1,0",
                .. (markers ?? []).Select((marker, i) => Invariant($"Mk{i + 2}={Describe(marker, signal.RateHz)}")),
            ]
        );
        WriteSamples(Path.ChangeExtension(path, ".eeg"), signal);
    }

    private static string Describe(Annotation marker, double rateHz) =>
        Invariant($"Comment,{Escape(marker.Text)},{Math.Round(marker.OnsetSeconds * rateHz) + 1},")
        + Invariant($"{Math.Max(1, Math.Round(marker.DurationSeconds * rateHz))},0");

    private static string Escape(string text) => text.Replace(",", "\\1", StringComparison.Ordinal);

    private static void WriteLines(string path, string[] lines) =>
        File.WriteAllText(path, string.Join("\r\n", lines) + "\r\n");

    private static void WriteSamples(string path, Waveforms signal)
    {
        using var file = File.Create(path);
        var frameBytes = signal.Labels.Count * sizeof(float);
        var samples = new double[BlockSamples];
        var bytes = new byte[BlockSamples * frameBytes];
        foreach (var (start, count) in signal.Blocks(BlockSamples))
        {
            for (var channel = 0; channel < signal.Labels.Count; channel++)
            {
                signal.Fill(channel, start, samples.AsSpan(0, count));
                for (var i = 0; i < count; i++)
                    BinaryPrimitives.WriteSingleLittleEndian(
                        bytes.AsSpan(i * frameBytes + channel * sizeof(float)),
                        (float)samples[i]
                    );
            }

            file.Write(bytes, 0, count * frameBytes);
        }
    }
}
