using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A file of a cohort, on disk or in an archive. A recording that is a folder counts as one file.</summary>
/// <param name="Path">Its path within the cohort, with forward slashes.</param>
/// <param name="Source">How to open it.</param>
internal sealed record CohortFile(string Path, RecordingSource Source)
{
    public string[] Folders => FoldersOf(Path);

    /// <summary>The path of its folder, which is empty at the top.</summary>
    public string Folder => Path[..Math.Max(0, Path.LastIndexOf('/'))];

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>Its name without its extension and without .gz.</summary>
    public string Stem => InputFile.StemOf(Name);

    /// <summary>Its extension in lower case. That of x.csv.gz is .csv.</summary>
    public string Extension => InputFile.ExtensionOf(Name);

    /// <summary>Whether it is a CSV or TSV file, which may hold samples or anything else.</summary>
    public bool IsTable => Extension is ".csv" or ".tsv";

    public bool IsText => Extension == ".txt";

    /// <summary>What messages call it.</summary>
    public string FullPath => Source.Entry is null ? Source.Path : $"{Source.Path}/{Source.Entry}";

    /// <summary>The folders of a path within a cohort, outermost first.</summary>
    public static string[] FoldersOf(string path) => path.Split('/')[..^1];

    /// <summary>Whether it is in <paramref name="folder"/>, at any depth.</summary>
    public bool IsUnder(string folder) => folder == "" || Path.StartsWith(folder + "/", StringComparison.Ordinal);

    public bool Has(string ending) => Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
