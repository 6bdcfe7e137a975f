using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Tells the files that are part of another file's recording, whatever they are called.</summary>
internal sealed class CompanionFiles(IEnumerable<CohortFile> files, DataRoots roots)
{
    private readonly ILookup<string, CohortFile> _filesByFolder = files.ToLookup(file => file.Folder);
    private readonly Dictionary<(string Folder, string Extension), HashSet<string>> _known = [];

    /// <summary>The data file and the marker file that a BrainVision header names. Another file names none.</summary>
    public static List<string> NamedInHeader(RecordingSource source, DataRoots roots)
    {
        if (InputFile.ExtensionOf(source.Entry ?? source.Path) != ".vhdr")
            return [];
        return IfReadable(() => InputFile.Use(source, roots, NamedIn));
    }

    /// <summary>Whether a recording in the same folder names this file as its part.</summary>
    public bool Contains(CohortFile file)
    {
        // Reading a header has a cost, so only the formats that could name such a file are asked.
        var owner = file.Extension switch
        {
            ".vhdr" or ".set" or ".edf" or ".bdf" or ".mat" or ".mff" => null,
            ".fdt" => ".set",
            ".fif" => IsNumbered(file.Stem) ? ".fif" : null,
            _ => ".vhdr",
        };
        return owner is not null && PartsIn(file.Folder, owner).Contains(file.Name);
    }

    /// <summary>Whether a name ends as MNE ends a later part of a split recording, such as s01-1.</summary>
    private static bool IsNumbered(string stem) => stem.Split('-') is [_, .., [>= '0' and <= '9', ..]];

    private static List<string> NamedIn(InputFile file)
    {
        var header = new BrainVisionText(file, ReaderLimits.HeaderBytes);
        string?[] paths = [header["Common Infos", "DataFile"], header["Common Infos", "MarkerFile"]];
        return
        [
            .. paths
                .OfType<string>()
                .Select(path => path.Split('/', '\\')[^1].Replace("$b", file.Stem, StringComparison.Ordinal))
                .Where(name => name.Trim('.', ' ') != "" && !name.Any(char.IsControl)),
        ];
    }

    /// <summary>A file that cannot be read says nothing here. If it is a recording, the build reports it.</summary>
    private static List<string> IfReadable(Func<List<string>> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return [];
        }
    }

    private HashSet<string> PartsIn(string folder, string extension)
    {
        if (_known.TryGetValue((folder, extension), out var parts))
            return parts;

        parts = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var owner in _filesByFolder[folder].Where(file => file.Extension == extension))
        {
            parts.UnionWith(NamedInHeader(owner.Source, roots));
            parts.UnionWith(IfReadable(() => RecordingFiles.CompanionsOf(owner.Source, roots)));
        }

        return _known[(folder, extension)] = parts;
    }
}
