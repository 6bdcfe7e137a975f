using System.Numerics;
using System.Text;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Writes the block of a FIF file that describes its channels, whose samples are in microvolts.</summary>
internal sealed class FifInfoWriter(FifTagWriter tags)
{
    private const float VoltsPerMicrovolt = 1e-6f;
    private const int EegCoil = 1;
    private const int LandmarkPoint = 1;
    private const int EegPoint = 3;

    /// <summary>The room for a name in a channel's entry, with the zero that ends it.</summary>
    private const int NameBytes = 16;

    /// <summary>That of MNE's own template heads.</summary>
    private const float HeadRadiusMetres = 0.095f;

    private static readonly Vector3 Unknown = new(float.NaN);

    /// <summary>The places of the left ear, the nasion and the right ear, which FIF numbers from 1.</summary>
    private static readonly string[] Landmarks = ["T9", "Nz", "T10"];

    public void Write(FifMeasurement measurement)
    {
        var electrodes = measurement.Electrodes;
        tags.Start(FifBlock.MeasurementInfo);
        WritePoints(electrodes);
        tags.Text(FifKind.Comment, measurement.Description);
        tags.Integers(FifKind.ChannelCount, electrodes.Count);
        tags.Float(FifKind.Rate, measurement.RateHz);
        tags.Float(FifKind.LowPass, measurement.LowPassHz);
        tags.Float(FifKind.HighPass, measurement.HighPassHz);
        if (measurement.MainsHz is { } mainsHz)
            tags.Float(FifKind.Mains, mainsHz);
        if (measurement.IsRereferenced)
            tags.Integers(FifKind.IsRereferenced, 1);

        foreach (var (index, electrode) in electrodes.Index())
            WriteChannel(electrode, number: index + 1);
        if (!electrodes.All(FitsEntry))
            WriteLongNames(electrodes);
        tags.End(FifBlock.MeasurementInfo);
    }

    /// <summary>In metres, in FIF's frame of the head, whose origin is in the plane of the landmarks.</summary>
    private static Vector3? PlaceOnHead(string electrode)
    {
        var origin = Vector3.UnitZ * Montage.Position("Nz")!.Value.Z;
        return (Montage.Position(electrode) - origin) * HeadRadiusMetres;
    }

    private static bool FitsEntry(string name) => name.Length < NameBytes && Ascii.IsValid(name);

    /// <summary>What stands for a name in its entry. The channel's number keeps a shortened one unique.</summary>
    private static string ShortName(string name, int number)
    {
        if (FitsEntry(name))
            return name;
        var suffix = $"~{number}";
        var start = name.Where(char.IsAscii).Take(NameBytes - 1 - suffix.Length);
        return string.Concat(start) + suffix;
    }

    private void WritePoints(IReadOnlyList<string> electrodes)
    {
        if (electrodes.All(electrode => PlaceOnHead(electrode) is null))
            return;
        tags.Start(FifBlock.Points);
        WritePoints(LandmarkPoint, Landmarks);
        WritePoints(EegPoint, electrodes);
        tags.End(FifBlock.Points);
    }

    private void WritePoints(int kind, IReadOnlyList<string> names)
    {
        foreach (var (index, name) in names.Index())
        {
            if (PlaceOnHead(name) is not { } place)
                continue;
            tags.Header(FifKind.Point, FifType.Point, 2 * sizeof(int) + 3 * sizeof(float));
            tags.Numbers([kind, index + 1]);
            WriteVector(place);
        }
    }

    private void WriteChannel(string name, int number)
    {
        const float Range = 1;
        const int UnitExponent = 0;
        tags.Header(FifKind.Channel, FifType.Channel, FifChannel.Bytes);
        tags.Numbers([number, number, FifCodes.EegChannel]);
        tags.Numbers([Range, VoltsPerMicrovolt]);
        tags.Numbers([EegCoil]);

        // The electrode's place, that of its reference, and two axes that only a magnetic sensor has.
        WriteVector(PlaceOnHead(name) ?? Unknown);
        WriteVector(Vector3.Zero);
        WriteVector(Unknown);
        WriteVector(Unknown);

        tags.Numbers([FifCodes.Volts, UnitExponent]);
        tags.Bytes(Encoding.ASCII.GetBytes(ShortName(name, number).PadRight(NameBytes, '\0')));
    }

    private void WriteLongNames(IReadOnlyList<string> electrodes)
    {
        foreach (var electrode in electrodes)
        {
            tags.Start(FifBlock.ChannelDetails);
            tags.Text(FifKind.LongChannelName, electrode);
            tags.End(FifBlock.ChannelDetails);
        }
    }

    private void WriteVector(Vector3 vector) => tags.Numbers([vector.X, vector.Y, vector.Z]);
}
