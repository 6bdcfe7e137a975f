using System.IO.Compression;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>One small signal, and ways to save it and to read it back.</summary>
internal static class SampleFiles
{
    public static readonly string[] Labels = ["Fz", "Cz", "Pz"];

    /// <summary>The samples that tests/oracles.py also writes.</summary>
    public static double[][] Samples =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(channel =>
                    Enumerable.Range(0, 300).Select(time => (double)(time * (channel + 3) % 101)).ToArray()
                ),
        ];

    /// <summary>Some of the samples, with all channels of one instant together.</summary>
    public static List<double> Multiplexed(int start, int count)
    {
        var samples = Samples;
        return [.. Enumerable.Range(start, count).SelectMany(time => samples.Select(channel => channel[time]))];
    }

    /// <summary>Some of the samples, one channel after another.</summary>
    public static List<double> Vectorised(int start, int count) =>
        [.. Samples.SelectMany(channel => channel.Skip(start).Take(count))];

    public static string Hash(string path) => RecordingFiles.Hash(new RecordingSource(path), DataRoots.Anywhere);

    public static Waveforms Made(double rateHz = 100) => Waveforms.Of(Labels, rateHz, Samples);

    public static (RecordingHeader Header, double[][] Samples) Read(string path, double? rateHz = null) =>
        Read(new RecordingSource(path) { RateHz = rateHz });

    public static (RecordingHeader Header, double[][] Samples) Read(RecordingSource source)
    {
        using var recording = RecordingFiles.Open(source, DataRoots.Anywhere);
        return (
            recording.Header,
            [
                .. recording.Header.Channels.Select(
                    (channel, index) =>
                    {
                        var samples = new double[channel.Samples];
                        recording.Read([index], 0, samples.Length, samples);
                        return samples;
                    }
                ),
            ]
        );
    }

    public static void AssertSamples(double[][] actual, double gain = 1) =>
        Oracle.Close(
            [.. Samples.SelectMany(channel => channel).Select(sample => gain * sample)],
            actual.SelectMany(channel => channel),
            1e-6
        );

    public static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>Writes a file's .gz beside it, and returns that one's path.</summary>
    public static string Pack(string path)
    {
        File.WriteAllBytes(path + ".gz", Packed(File.ReadAllBytes(path)));
        return path + ".gz";
    }

    public static void Edit(string path, Func<string, string> change) =>
        File.WriteAllText(path, change(File.ReadAllText(path)));

    public static string Swap(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static string Refusal(string path, double? rateHz = null)
    {
        var error = Assert.Throws<InputException>(() => Read(path, rateHz));
        Assert.Contains(Path.GetFileNameWithoutExtension(path), error.Message, StringComparison.Ordinal);
        return error.Cause;
    }
}
