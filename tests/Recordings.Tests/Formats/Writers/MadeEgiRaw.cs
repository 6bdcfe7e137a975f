using static AdhdEeg.Recordings.Tests.Formats.BigEndian;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>
/// Writes <see cref="SampleFiles.Samples"/> at 100 Hz in EGI's simple binary format. The event "eyec" lasts from
/// sample 50 to 59, and "epoc" is at sample 200. A segmented file has three segments.
/// </summary>
internal static class MadeEgiRaw
{
    public static byte[] Bytes(int version, int bits = 0, int range = 0)
    {
        byte[] start =
        [
            .. Ints(version),
            .. Shorts(2021, 3, 4, 15, 6, 7),
            .. Ints(0),
            .. Shorts(100, 3, 1, bits, range),
        ];
        byte[] codes = [.. Shorts(2), .. "eyecepoc"u8];
        if (version % 2 == 0)
            return [.. start, .. Ints(300), .. codes, .. Rows(version, 0, 300)];

        byte[] categories = [.. Shorts(2), 4, .. "open"u8, 6, .. "closed"u8];
        byte[] Segment(int index) =>
            [.. Shorts(1 + index % 2), .. Ints(5000 * index), .. Rows(version, 100 * index, 100)];
        return
        [
            .. start,
            .. categories,
            .. Shorts(3),
            .. Ints(100),
            .. codes,
            .. Segment(0),
            .. Segment(1),
            .. Segment(2),
        ];
    }

    private static byte[] Rows(int version, int start, int count)
    {
        double[] Row(int time) => [.. SampleFiles.Multiplexed(time, 1), time / 10 == 5 ? 1 : 0, time == 200 ? 1 : 0];
        var values = Enumerable.Range(start, count).SelectMany(Row);
        return (version / 2) switch
        {
            1 => Shorts(values.Select(value => (int)value)),
            2 => Floats(values),
            _ => Doubles(values),
        };
    }
}
