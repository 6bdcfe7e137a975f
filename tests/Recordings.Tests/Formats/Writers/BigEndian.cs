namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>Numbers as the bytes that FIF and EGI's simple binary store.</summary>
internal static class BigEndian
{
    public static byte[] Shorts(params IEnumerable<int> values) =>
        Join(values.Select(value => BitConverter.GetBytes((short)value)));

    public static byte[] Ints(params IEnumerable<int> values) => Join(values.Select(BitConverter.GetBytes));

    public static byte[] Floats(params IEnumerable<double> values) =>
        Join(values.Select(value => BitConverter.GetBytes((float)value)));

    public static byte[] Doubles(params IEnumerable<double> values) => Join(values.Select(BitConverter.GetBytes));

    private static byte[] Join(IEnumerable<byte[]> numbers) => [.. numbers.SelectMany(Enumerable.Reverse)];
}
