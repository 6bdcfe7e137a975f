namespace AdhdEeg.Recordings.Formats;

/// <summary>The most that a reader accepts. docs/formats.md states the same numbers.</summary>
public static class ReaderLimits
{
    /// <summary>Channels in a recording, or columns in a table.</summary>
    public const int Channels = 1024;

    /// <summary>The bytes of a text header, or of one row of a table.</summary>
    public const int HeaderBytes = 1 << 20;

    /// <summary>The bytes of a marker file, or of all in a MAT file that is not a large array.</summary>
    public const int MetadataBytes = 256 << 20;

    /// <summary>Markers in a recording.</summary>
    public const int Annotations = 1_000_000;

    /// <summary>Levels of structs and cells in a MAT file, of blocks in a FIF file, and of XML.</summary>
    public const int Nesting = 32;

    /// <summary>Levels of zip archives.</summary>
    public const int ArchiveNesting = 3;

    /// <summary>Files in a zip archive.</summary>
    public const int ArchiveEntries = 100_000;

    /// <summary>What one archive entry or MAT variable may unpack to.</summary>
    public const long UnpackedBytes = 32L << 30;

    /// <summary>
    /// How many times its packed size something may unpack to, once it is larger than <see cref="MetadataBytes"/>.
    /// </summary>
    public const int PackingRatio = 200;

    /// <summary>The slowest sample rate.</summary>
    public const double MinRateHz = 1e-4;

    /// <summary>The fastest sample rate.</summary>
    public const double MaxRateHz = 1e6;

    /// <summary>The bytes of one XML file of an MFF recording.</summary>
    internal const int XmlBytes = 64 << 20;

    /// <summary>The bytes of a channel's long name in a FIF file. A longer one gives way to the short name.</summary>
    internal const int LabelBytes = 1024;

    /// <summary>The files of a split FIF recording.</summary>
    internal const int Parts = 100;

    /// <summary>The blocks of an MFF or Neuroscan signal, or the runs of equal buffers of a FIF recording.</summary>
    internal const int Blocks = 1_000_000;

    internal static int CheckChannels(InputFile file, long count) =>
        count switch
        {
            < 1 => throw file.Fault("it has no signals. Choose the file that holds the EEG."),
            > Channels => throw file.Fault($"it claims {count} channels, and the limit is {Channels}. Export fewer."),
            _ => (int)count,
        };

    internal static void CheckUnpacked(InputFile file, double bytes, long packedBytes)
    {
        if (bytes > UnpackedBytes || (bytes > MetadataBytes && bytes > (double)packedBytes * PackingRatio))
            throw file.Fault(
                $"it would unpack from {packedBytes} to {bytes:F0} bytes, and the limit is "
                    + $"{UnpackedBytes >> 30} GiB or {PackingRatio} times the packed size. Store it uncompressed."
            );
    }

    internal static void CheckBlocks(InputFile file, long count)
    {
        if (count > Blocks)
            throw file.Fault($"its samples lie in more blocks than the limit of {Blocks}. Export a shorter recording.");
    }

    internal static void CheckAnnotations(InputFile file, long count)
    {
        if (count > Annotations)
            throw file.Fault($"it has more markers than the limit of {Annotations}. Export it with fewer.");
    }
}
