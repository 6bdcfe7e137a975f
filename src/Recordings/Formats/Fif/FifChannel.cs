using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>A channel's entry in a FIF file.</summary>
/// <param name="Name">Its name, which the entry cuts to 15 letters.</param>
/// <param name="Kind">The FIFF code of its kind.</param>
/// <param name="Range">What turns a raw buffer's number into the amplifier's output.</param>
/// <param name="Calibration">What turns that into the unit.</param>
/// <param name="Unit">The FIFF code of its unit.</param>
internal sealed record FifChannel(string Name, int Kind, float Range, float Calibration, int Unit)
{
    public const int Bytes = 96;

    public static FifChannel Parse(ReadOnlySpan<byte> entry) =>
        new(
            Name: TextDecoding.DecodeNarrow(entry[80..Bytes]).Split('\0')[0],
            Kind: ReadInt32BigEndian(entry[8..]),
            Range: ReadSingleBigEndian(entry[12..]),
            Calibration: ReadSingleBigEndian(entry[16..]),
            Unit: ReadInt32BigEndian(entry[72..])
        );

    /// <summary>
    /// MNE calls every channel EEG unless it is told otherwise, so only another kind says more than the label does.
    /// </summary>
    public ChannelKind? StatedKind =>
        Kind == FifCodes.EegChannel ? null : FifCodes.ChannelKinds.GetValueOrDefault(Kind, ChannelKind.Other);

    /// <summary>Trigger codes are given the unit of volts too.</summary>
    public bool IsVoltage => Unit == FifCodes.Volts && StatedKind != ChannelKind.Trigger;
}
