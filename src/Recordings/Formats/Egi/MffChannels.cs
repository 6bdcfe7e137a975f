using System.Xml.Linq;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Names and calibrates the channels of an MFF recording.</summary>
internal static class MffChannels
{
    // The types of sensor that have a channel. The others are landmarks and the common electrode.
    private const int Electrode = 0;
    private const int Reference = 1;

    /// <param name="folder">The recording.</param>
    /// <param name="signal">The net's signal.</param>
    /// <param name="info">That signal's description.</param>
    public static IEnumerable<StoredChannel> OfNet(InputFile folder, MffSignal signal, XElement info)
    {
        var names = SensorNames(folder, "coordinates.xml", signal) ?? SensorNames(folder, "sensorLayout.xml", signal);
        var gains = Gains(info);
        for (var index = 0; index < signal.Channels; index++)
        {
            yield return new StoredChannel(
                index,
                names?[index] ?? $"E{index + 1}",
                signal.RateHz,
                signal.Blocks.Samples
            )
            {
                Gain = gains.GetValueOrDefault(index + 1, 1),
                InMicrovolts = true,
            };
        }
    }

    /// <summary>EGI's older nets have the same labels as its HydroCel nets, at other places on the head.</summary>
    public static string? NetWarning(XElement info) =>
        info.All("sensorLayoutName").FirstOrDefault()?.Value is { } net
        && net.StartsWith("Geodesic Sensor Net", StringComparison.OrdinalIgnoreCase)
            ? "Its net is an older Geodesic Sensor Net, whose sensors do not lie where a HydroCel's do. "
                + "Name its electrodes with cohort.channels."
            : null;

    /// <summary>The sensors of the physiological box. Its signal may have a further channel, which is none.</summary>
    public static IEnumerable<StoredChannel> OfPhysiology(InputFile folder, MffSignal signal, MffSignal net)
    {
        var samples = (long)Math.Round(net.Seconds * signal.RateHz);
        foreach (var (index, sensor) in MffXml.Load(folder, "pnsSet.xml").All("sensor").Take(signal.Channels).Index())
        {
            var label = sensor.Text("name") ?? $"PNS{index + 1}";
            var unit = Voltages.Microvolts(sensor.Text("unit") ?? "");
            yield return new StoredChannel(net.Channels + index, label, signal.RateHz, Math.Max(1, samples))
            {
                Gain = unit ?? 1,
                InMicrovolts = unit is not null,
                Kind = ElectrodeNames.KindOf(label) is { } kind and not ChannelKind.Eeg ? kind : ChannelKind.Other,
            };
        }
    }

    /// <summary>Each channel's name, where it has one. Null if the file does not list the signal's channels.</summary>
    private static List<string?>? SensorNames(InputFile folder, string name, MffSignal signal)
    {
        var sensors = MffXml.Load(folder, name).All("sensor");
        var names = sensors.Where(sensor => sensor.Number("type") is Electrode or Reference).Select(NameOf).ToList();
        return names.Count == signal.Channels ? names : null;
    }

    /// <summary>Some layouts repeat a sensor's number as its name.</summary>
    private static string? NameOf(XElement sensor) => sensor.Number("name") is null ? sensor.Text("name") : null;

    /// <summary>The factors that Net Station measured for the amplifier's channels, by their numbers from 1.</summary>
    private static Dictionary<double, double> Gains(XElement info)
    {
        var gains = new Dictionary<double, double>();
        var calibration = info.All("calibration").FirstOrDefault(each => each.Text("type") == "GCAL");
        foreach (var channel in calibration?.All("ch") ?? [])
            if (Numbers.Parse(channel.Attribute("n")?.Value) is { } number && Numbers.Parse(channel.Value) is { } gain)
                gains[number] = gain;
        return gains;
    }
}
