namespace AdhdEeg.Recordings.Formats;

/// <summary>The formats of EEG recordings that are recognised by name, and not read.</summary>
internal static class UnreadFormats
{
    /// <summary>By the end of a file's name, or of a folder's where a recording is one.</summary>
    private static readonly (string Ending, string Format)[] Formats =
    [
        (".gdf", "GDF"),
        (".fif", "FIF"),
        (".fif.gz", "FIF"),
        (".cnt", "Neuroscan's or ANT's CNT"),
        (".raw", "EGI's simple binary"),
        (".egi", "EGI's simple binary"),
        (".mff", "EGI's MFF"),
        (".xdf", "XDF"),
        (".xdfz", "XDF"),
        (".cdt", "Curry's"),
        (".dap", "Curry's"),
        (".eeg", "Nihon Kohden's, or BrainVision's without its .vhdr"),
        (".fdt", "EEGLAB's without its .set"),
        (".nedf", "Enobio's"),
        (".trc", "Micromed's"),
        (".e", "Nicolet's"),
        (".lay", "Persyst's"),
        (".nxe", "Nexstim's"),
        (".acq", "Biopac's"),
        (".poly5", "TMSi's"),
        (".hea", "WFDB"),
        (".ns2", "Blackrock's"),
        (".ns3", "Blackrock's"),
        (".ns5", "Blackrock's"),
        (".nwb", "NWB"),
        (".mefd", "MEF"),
        (".rec", "EDF under its old extension"),
    ];

    /// <summary>MNE keeps much else in FIF files, and names them so.</summary>
    private static readonly string[] NotRecordings =
    [
        "ica",
        "trans",
        "cov",
        "fwd",
        "inv",
        "src",
        "bem",
        "proj",
        "eve",
        "annot",
        "ave",
        "dig",
        "fiducials",
    ];

    private static readonly string[] Compressions = [".bz2", ".xz", ".zst"];

    /// <summary>
    /// Why a file or folder of this name cannot be used, and what to do. Null if it is not known as a recording.
    /// </summary>
    public static string? Problem(string name)
    {
        if (NotRecordings.Any(kind => Ends(name, $"-{kind}.fif") || Ends(name, $"_{kind}.fif")))
            return null;
        if (Formats.FirstOrDefault(each => Ends(name, each.Ending)).Format is { } format)
            return Problem(format, "Export it as EDF or BrainVision.");
        var isPacked =
            Compressions.Any(ending => Ends(name, ending))
            && RecordingFiles.IsRecording(Path.GetFileNameWithoutExtension(name));
        return isPacked ? Problem("a compressed recording", "Unpack it.") : null;
    }

    public static string Problem(string format, string remedy) => $"its format ({format}) is not read. {remedy}";

    private static bool Ends(string name, string ending) => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
