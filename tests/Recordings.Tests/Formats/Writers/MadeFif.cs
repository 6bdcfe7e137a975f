using System.Text;
using static AdhdEeg.Recordings.Tests.Formats.BigEndian;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>Writes <see cref="SampleFiles.Samples"/> at 100 Hz as FIF, a tag at a time.</summary>
internal static class MadeFif
{
    public const int Short = 2;
    public const int Int = 3;
    public const int Float = 4;
    public const int Double = 5;
    public const int PackedShort = 16;
    private const int String = 10;

    /// <summary>Microvolts in a stored step: the range times the calibration.</summary>
    public const double Gain = 0.5 * 0.25 * 1e6;

    public static byte[] Plain => Raw(Buffer(0), Buffer(100), Buffer(200));

    public static byte[] Tag(int kind, int type, byte[] contents) =>
        [.. Ints(kind, type, contents.Length, 0), .. contents];

    public static byte[] Number(int kind, int value) => Tag(kind, Int, Ints(value));

    public static byte[] Text(int kind, string text) => Tag(kind, String, Encoding.UTF8.GetBytes(text));

    public static byte[] Block(int kind, params byte[][] tags) =>
        [.. Number(104, kind), .. tags.SelectMany(tag => tag), .. Number(105, kind)];

    /// <summary>A whole file of one measurement.</summary>
    public static byte[] Measurement(params byte[][] blocks) => [.. Tag(100, 31, new byte[20]), .. Block(100, blocks)];

    public static byte[] Raw(params byte[][] tags) => Measurement(Info(), Block(102, tags));

    /// <param name="kinds">Each channel's FIFF kind, if they are not all EEG.</param>
    /// <param name="more">Further tags.</param>
    public static byte[] Info(int[]? kinds = null, params byte[][] more) =>
        Block(
            101,
            [
                Number(200, 3),
                Tag(201, Float, Floats(100)),
                .. SampleFiles.Labels.Select((label, i) => Channel(label, kinds?[i] ?? 2)),
                .. more,
            ]
        );

    /// <summary>A hundred samples.</summary>
    public static byte[] Buffer(int start, int type = Float)
    {
        var values = SampleFiles.Multiplexed(start, 100);
        var contents = type switch
        {
            Short or PackedShort => Shorts(values.Select(value => (int)value)),
            Int => Ints(values.Select(value => (int)value)),
            Double => Doubles(values),
            _ => Floats(values),
        };
        return Tag(300, type, contents);
    }

    public static byte[] Annotations(double[] onsets, double[] ends, string texts) =>
        Block(3810, Tag(3568, Float, Floats(onsets)), Tag(3569, Float, Floats(ends)), Text(206, texts));

    public static byte[] NextPart(string name) => Block(118, Number(115, 2), Text(118, name));

    public static byte[] PreviousPart(string name) => Block(118, Number(115, 1), Text(118, name));

    /// <summary>Three epochs of a second.</summary>
    public static byte[] Epochs()
    {
        var values = Enumerable.Range(0, 3).SelectMany(epoch => SampleFiles.Vectorised(100 * epoch, 100));
        return Measurement(Info(), Block(373, Tag(302, (1 << 30) | Float, [.. Floats(values), .. Ints(100, 3, 3, 3)])));
    }

    private static byte[] Channel(string label, int kind) =>
        Tag(
            203,
            30,
            [
                .. Ints(1, 1, kind),
                .. Floats(0.5, 0.25),
                .. new byte[52],
                .. Ints(kind == 1 ? 112 : 107, 0),
                .. Encoding.ASCII.GetBytes(label.PadRight(16, '\0')),
            ]
        );
}
