using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Finds the recordings that a cohort holds only in a format that is not read, so that no child is lost in silence.
/// </summary>
internal sealed partial class UnreadRecordings(IReadOnlyList<CohortFile> files, DataRoots roots)
{
    private readonly ILookup<string, CohortFile> _readableByFolder = files
        .Where(file => RecordingFiles.IsRecording(file.Name))
        .ToLookup(file => file.Folder);
    private readonly Dictionary<string, List<string>> _companionsByFolder = [];

    /// <summary>Each such recording, and why it cannot be used.</summary>
    public IEnumerable<(CohortFile File, string Problem)> Find()
    {
        var readable = _readableByFolder.SelectMany(folder => folder).Select(IdentityOf).ToHashSet();
        foreach (var file in files.Select(WholeRecording).DistinctBy(file => file.Path))
        {
            if (RecordingFiles.IsRecording(file.Name) || readable.Contains(IdentityOf(file)) || IsBidsTable(file))
                continue;
            if ((UnreadFormats.Problem(file.Name) ?? TextProblem(file)) is { } problem && !IsCompanion(file))
                yield return (file, problem);
        }
    }

    /// <summary>An MFF recording is a folder, which stands for all the files in it.</summary>
    private static CohortFile WholeRecording(CohortFile file)
    {
        var level = Array.FindIndex(file.Folders, folder =>
            Path.GetExtension(folder).ToLowerInvariant() is ".mff" or ".mefd"
        );
        return level < 0 ? file : file with { Path = string.Join('/', file.Folders[..(level + 1)]) };
    }

    /// <summary>BIDS compresses its tables of pulse, breathing and stimuli.</summary>
    private static bool IsBidsTable(CohortFile file) => file.Has("_physio.tsv.gz") || file.Has("_stim.tsv.gz");

    /// <summary>
    /// What copies of one recording share: the path without its extensions, and without folders that are named for a
    /// format.
    /// </summary>
    private static string IdentityOf(CohortFile file)
    {
        var folders = file.Folders.Where(folder => !FormatFolder().IsMatch(folder));
        return SubjectNames.Fold(string.Join('/', folders.Append(Endings().Replace(file.Name, ""))));
    }

    /// <summary>Most text files are notes. One counts as a recording where its columns name electrodes.</summary>
    private string? TextProblem(CohortFile file)
    {
        if (!file.Has(".txt") && !file.Has(".asc"))
            return null;
        var isRecording =
            file.Name.StartsWith("OpenBCI-RAW", StringComparison.OrdinalIgnoreCase)
            || Readable(() => InputFile.Use(file.Source, roots, TableLayout.Detect))
                ?.Header?.Count(name => ElectrodeNames.Resolve(name) is not null) > 1;
        return isRecording ? UnreadFormats.Problem("samples in a text file", "Save it as .csv or .tsv.") : null;
    }

    /// <summary>A header may name a data file that is called otherwise than itself.</summary>
    private bool IsCompanion(CohortFile file)
    {
        if (!_companionsByFolder.TryGetValue(file.Folder, out var companions))
        {
            var headers = _readableByFolder[file.Folder].Where(other => other.Has(".vhdr") || other.Has(".set"));
            companions =
            [
                .. headers.SelectMany(header =>
                    Readable(() => RecordingFiles.CompanionsOf(header.Source, roots)) ?? []
                ),
            ];
            _companionsByFolder[file.Folder] = companions;
        }

        return companions.Contains(file.Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>A file that cannot be read says nothing here. If it is a recording, the build reports it.</summary>
    private static T? Readable<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"^(raw|orig(inals?)?|source|converted|export(s|ed)?|[ebgx]df|fif|cnt"
            + @"|mff|egi|mat|set|csv|txt|brainvision|eeglab)([-_ ]?(data|files))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FormatFolder();

    [GeneratedRegex(
        @"([-_](raw|eeg))*\.\w+(\.(gz|bz2|xz|zst))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Endings();
}
