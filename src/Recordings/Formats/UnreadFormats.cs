namespace AdhdEeg.Recordings.Formats;

/// <summary>The formats of EEG recordings that are recognised by name, and not read.</summary>
internal static class UnreadFormats
{
    private const string Export = "Export it as EDF or BrainVision.";

    private static readonly string NihonKohden = ThroughMne("read_raw_nihon");

    /// <summary>By the end of a file's name, or of a folder's where a recording is one.</summary>
    private static readonly (string[] Endings, string Format, string Remedy)[] Formats =
    [
        ([".gdf"], "GDF", ThroughMne("read_raw_gdf")),
        (
            [".xdf", ".xdfz"],
            "XDF",
            "Open its EEG stream in MNELAB and save that as FIF, or import it into EEGLAB and save it as .set."
        ),
        ([".cdt", ".dap"], "Curry's", ThroughMne("read_raw_curry")),
        (
            [".eeg"],
            "Nihon Kohden's, or BrainVision's without its .vhdr",
            $"If it is BrainVision's, put the .vhdr file beside it. Otherwise: {NihonKohden}"
        ),
        ([".fdt"], "EEGLAB's without its .set", "Put the .set file beside it."),
        ([".nedf"], "Enobio's", $"Use the .easy file of the same recording. Otherwise: {ThroughMne("read_raw_nedf")}"),
        ([".lay"], "Persyst's", ThroughMne("read_raw_persyst")),
        ([".nxe"], "Nexstim's", ThroughMne("read_raw_eximia")),
        ([".ns2", ".ns3", ".ns5"], "Blackrock's", ThroughMne("read_raw_nsx")),
        ([".trc"], "Micromed's", Export),
        ([".e"], "Nicolet's", Export),
        ([".acq"], "Biopac's", Export),
        ([".poly5"], "TMSi's", Export),
        ([".hea"], "WFDB", Export),
        ([".nwb"], "NWB", Export),
        ([".mefd"], "MEF", Export),
        ([".rec"], "EDF under its old extension", "Rename it to end in .edf."),
    ];

    private static readonly string[] Compressions = [".bz2", ".xz", ".zst"];

    /// <summary>ANT's files share their extension with Neuroscan's, so their first bytes tell them apart.</summary>
    public static string AntProblem => Problem("ANT Neuro's CNT", ThroughMne("read_raw_ant"));

    /// <summary>
    /// Why a file or folder of this name cannot be used, and what to do. Null if it is not known as a recording.
    /// </summary>
    public static string? Problem(string name)
    {
        var extension = InputFile.ExtensionOf(name);
        foreach (var (endings, format, remedy) in Formats)
            if (endings.Contains(extension))
                return Problem(format, remedy);
        var isPacked =
            Compressions.Contains(extension) && RecordingFiles.IsRecording(Path.GetFileNameWithoutExtension(name));
        return isPacked ? Problem("a recording that is compressed otherwise than with gzip", "Unpack it.") : null;
    }

    /// <summary>Why a file that was named as a recording is none, and what to do. Null if it is not known.</summary>
    public static string? Problem(InputFile file)
    {
        if (file.Extension == ".eeg" && IsNihonKohden(file))
            return Problem("Nihon Kohden's", NihonKohden);
        if (IsOfCurry(file))
            return Problem("Curry's", ThroughMne("read_raw_curry"));
        if (FifParts.IsLater(file.Name))
            return FifParts.LaterPartProblem;
        return file.Extension switch
        {
            ".eeg" or ".vmrk" or ".dat" =>
                "it is not a recording by itself. If it is part of a BrainVision recording, name the .vhdr file.",
            ".fdt" => "it is part of an EEGLAB recording. Name the .set file.",
            _ => Problem(file.Name),
        };
    }

    public static string Problem(string format, string remedy) => $"its format ({format}) is not read. {remedy}";

    private static string ThroughMne(string function) =>
        $"Convert it to FIF in MNE, with mne.io.{function}(path).save(\"NAME_raw.fif\").";

    /// <summary>Such a file starts with the name of its device, as EEG-1100C or QI-403A.</summary>
    private static bool IsNihonKohden(InputFile file)
    {
        var start = new byte[4];
        using var stream = file.OpenForwards();
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.StartsWith("EEG-"u8) || start.StartsWith("QI-"u8) || start.StartsWith("DAE-"u8);
    }

    /// <summary>Curry's other files, and the samples of versions before 8, which have a .dap beside them.</summary>
    private static bool IsOfCurry(InputFile file) =>
        file.Extension is ".dpa" or ".dpo" or ".rs3" or ".cef" or ".ceo"
        || (file.Extension == ".dat" && file.Sibling($"{file.Stem}.dap") is not null);
}
