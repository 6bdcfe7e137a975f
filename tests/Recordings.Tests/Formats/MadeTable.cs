using System.Globalization;
using AdhdEeg.Signal;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>A table whose rows a test describes, with noise for EEG.</summary>
internal sealed class MadeTable : IDisposable
{
    public const int Rows = 1500;

    private readonly TempFolder _folder = new();

    /// <summary>The same number every time for a row and a channel, between -50 and 50.</summary>
    public static double Noise(int row, int channel) =>
        Math.Round((SeededRandom.Derive(1, $"{row} {channel}").Next(10_000) / 100.0) - 50, 2);

    public static string Eeg(int row, int channels, string separator = ",") =>
        string.Join(
            separator,
            Enumerable.Range(0, channels).Select(channel => Noise(row, channel).ToString(CultureInfo.InvariantCulture))
        );

    public static string Names(string pattern, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(number => pattern.Swap("#", $"{number}")));

    public static List<Channel> Scalp(RecordingHeader header) =>
        [.. header.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)];

    public static string ScalpNames(RecordingHeader header) =>
        string.Join(' ', Scalp(header).Select(channel => channel.Name));

    public string Write(string top, Func<int, FormattableString> row, string name = "s1.csv", int rows = Rows)
    {
        var lines = Enumerable.Range(0, rows).Select(number => FormattableString.Invariant(row(number)) + "\n");
        File.WriteAllText(_folder[name], top + string.Concat(lines));
        return _folder[name];
    }

    public void Dispose() => _folder.Dispose();
}
