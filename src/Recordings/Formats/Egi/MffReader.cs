using System.Xml.Linq;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads EGI's MFF: a folder of signal files, with XML files that describe them.</summary>
internal static class MffReader
{
    /// <summary>The net and the physiological box have one signal each, in either order.</summary>
    private static readonly int[] SignalNumbers = [1, 2];

    /// <summary>All that is read but info.xml and the event tracks. The child's name is in none of them.</summary>
    private static readonly string[] FileNames =
    [
        "signal1.bin",
        "signal2.bin",
        "info1.xml",
        "info2.xml",
        "epochs.xml",
        "categories.xml",
        "coordinates.xml",
        "sensorLayout.xml",
        "pnsSet.xml",
    ];

    public static IEnumerable<InputFile> Companions(InputFile folder) =>
        FileNames.Concat(MffTimes.Tracks(folder)).Select(folder.Sibling).OfType<InputFile>();

    public static FileContents Read(InputFile folder) =>
        OpenFiles.Keep(files =>
        {
            if (folder is not RecordingFolder)
                throw folder.Fault("it is a file, and an MFF recording is a folder. If it is an archive, unpack it.");
            var segments = MffXml.Load(folder, "categories.xml").All("seg").ToList();
            if (segments.Exists(segment => segment.Text("name") == "Average"))
                throw folder.Fault("it holds an average of epochs. Export the continuous recording.");

            var warnings = new List<string>();
            var (number, info) = Find(folder, "EEG")
                ?? throw folder.Fault("it has no info1.xml that describes EEG. Export the recording again, whole.");
            var net = OpenSignal(folder, number, files);
            if (net.EndsEarly)
                warnings.Add($"Its signal{number}.bin ends early. The whole blocks that it has are read.");
            if (MffChannels.NetWarning(info) is { } doubt)
                warnings.Add(doubt);
            var physiology = OpenPhysiology(folder, net, files, warnings);
            var sensors = physiology is null ? [] : MffChannels.OfPhysiology(folder, physiology, net);

            var times = new MffTimes(folder, net);
            List<StoredChannel> channels = [.. MffChannels.OfNet(folder, net, info), .. sensors];
            return new FileContents("EGI MFF", channels, new MffSamples(net, physiology))
            {
                Annotations = [.. times.Events(warnings), .. times.Rejected(segments)],
                BreakSeconds = times.BreakSeconds,
                Warnings = warnings,
            };
        });

    /// <summary>The number and the description of the signal that holds a type of data.</summary>
    private static (int Number, XElement Info)? Find(InputFile folder, string dataType)
    {
        foreach (var number in SignalNumbers)
        {
            var info = MffXml.Load(folder, $"info{number}.xml");
            if (info.All("fileDataType").SelectMany(type => type.All(dataType)).Any())
                return (number, info);
        }

        return null;
    }

    private static MffSignal OpenSignal(InputFile folder, int number, OpenFiles files)
    {
        var file = folder.Sibling($"signal{number}.bin")
            ?? throw folder.Fault($"its signal{number}.bin is missing. Copy the whole folder again.");
        return new MffSignal(file, files.Open(file));
    }

    /// <summary>The EEG is of use without these sensors, so a fault in them only leaves them out.</summary>
    private static MffSignal? OpenPhysiology(InputFile folder, MffSignal net, OpenFiles files, List<string> warnings)
    {
        if (Find(folder, "PNSData") is not var (number, _))
            return null;
        try
        {
            var signal = OpenSignal(folder, number, files);
            if (Math.Abs(net.Seconds * signal.RateHz - signal.Blocks.Samples) < 2)
                return signal;
            warnings.Add("Its physiological channels are left out, since they are not as long as its EEG.");
        }
        catch (InputException error)
        {
            warnings.Add($"Its physiological channels, in signal{number}.bin, are left out: {error.Cause}");
        }

        return null;
    }
}
