namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>
/// Writes <see cref="SampleFiles.Samples"/> at 100 Hz as an MFF folder, with a gain of 2. It has three blocks of a
/// second, and a pause of ten seconds before the third.
/// </summary>
internal static class MadeMff
{
    /// <param name="folder">The folder to make.</param>
    /// <param name="second">A second in the files' unit of time.</param>
    public static void Write(string folder, long second = 1_000_000)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllBytes(
            Path.Join(folder, "signal1.bin"),
            [.. Block(0, 100, withHeader: true), .. Block(100, 100, withHeader: false), .. Block(200, 100, true)]
        );
        WriteXml(folder, "info.xml", "<recordTime>2021-03-04T15:06:07.000000000-05:00</recordTime>");
        WriteXml(
            folder,
            "info1.xml",
            """
            <generalInformation><fileDataType><EEG/></fileDataType></generalInformation>
            <calibrations>
              <calibration><type>ICAL</type><channels><ch n="1">50</ch></channels></calibration>
              <calibration><type>GCAL</type>
                <channels><ch n="1">2</ch><ch n="2">2</ch><ch n="3">2</ch></channels>
              </calibration>
            </calibrations>
            """
        );
        WriteXml(folder, "sensorLayout.xml", Sensor("", 0) + Sensor("", 0) + Sensor("VREF", 1) + Sensor("COM", 2));
        WriteXml(folder, "epochs.xml", Epoch(0, 2 * second, 1, 2) + Epoch(12 * second, 13 * second, 3, 3));
        WriteXml(folder, "Events_ECI.xml", Event("07.5", second / 4, "eyeo") + Event("19.25", 0, "eyec"));
    }

    /// <summary>Adds an ECG and a belt, and a third channel that is no sensor.</summary>
    public static void AddPhysiology(string folder, int samples)
    {
        File.WriteAllBytes(Path.Join(folder, "signal2.bin"), Block(0, samples, withHeader: true));
        WriteXml(folder, "info2.xml", "<fileDataType><PNSData/></fileDataType>");
        WriteXml(
            folder,
            "pnsSet.xml",
            "<sensor><name>ECG</name><unit>mV</unit></sensor><sensor><name>Belt</name><unit>mbar</unit></sensor>"
        );
    }

    public static void WriteXml(string folder, string name, string body) =>
        File.WriteAllText(
            Path.Join(folder, name),
            $"""<?xml version="1.0" encoding="iso-8859-1"?><root xmlns="http://www.egi.com/mff">{body}</root>"""
        );

    private static string Sensor(string name, int type) => $"<sensor><name>{name}</name><type>{type}</type></sensor>";

    private static string Epoch(long begin, long end, int firstBlock, int lastBlock) =>
        $"<epoch><beginTime>{begin}</beginTime><endTime>{end}</endTime>"
        + $"<firstBlock>{firstBlock}</firstBlock><lastBlock>{lastBlock}</lastBlock></epoch>";

    /// <summary>Its time is in another zone than the recording's.</summary>
    private static string Event(string seconds, long duration, string code) =>
        $"<event><beginTime>2021-03-04T20:06:{seconds}+00:00</beginTime>"
        + $"<duration>{duration}</duration><code>{code}</code></event>";

    private static byte[] Block(int start, int count, bool withHeader)
    {
        const int Format = (100 << 8) | 32;
        var bytes = 4 * count;
        int[] header = withHeader ? [1, 44, 3 * bytes, 3, 0, bytes, 2 * bytes, Format, Format, Format, 0] : [0];
        var samples = SampleFiles.Vectorised(start, count).SelectMany(value => BitConverter.GetBytes((float)value));
        return [.. header.SelectMany(BitConverter.GetBytes), .. samples];
    }
}
