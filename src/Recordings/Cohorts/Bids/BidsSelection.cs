namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Of all that a BIDS dataset holds, keeps the files that end in _eeg.</summary>
internal sealed class BidsSelection(List<CohortFile> files, CohortNotes notes)
{
    /// <summary>BIDS's suffixes of other signals. Their files come in the same formats as EEG.</summary>
    private static readonly string[] OtherSignals = ["emg", "ieeg", "meg", "nirs", "motion", "physio", "stim"];

    /// <summary>BIDS's suffixes of tables that describe a recording or a subject.</summary>
    private static readonly string[] Descriptions =
    [
        "events",
        "channels",
        "electrodes",
        "optodes",
        "scans",
        "sessions",
        "beh",
        "physioevents",
    ];

    /// <summary>BIDS's folders for other kinds of data, inside a subject's or a session's.</summary>
    private static readonly string[] OtherFolders =
    [
        .. OtherSignals,
        "anat",
        "func",
        "dwi",
        "fmap",
        "perf",
        "pet",
        "beh",
        "micr",
        "mrs",
    ];

    /// <summary>Tables alone make no dataset, since a lab may call its own exports so.</summary>
    private readonly bool _isBids = files.Exists(file =>
        BidsNames.IsEeg(file) && RecordingFiles.IsRecording(file.Name) && !file.IsTable && !file.IsText
    );

    /// <summary>The files that are not named as something other than EEG.</summary>
    public List<CohortFile> WithoutOtherData()
    {
        var signals = files.Where(IsOtherSignal).Select(file => $"_{BidsNames.SuffixOf(file)}").Distinct().ToList();
        if (signals.Count > 0)
            notes.PassedOver.Add($"Of BIDS's files only _eeg is read, and not {string.Join(" or ", signals)}.");
        return files.FindAll(file => !IsOtherData(file));
    }

    /// <summary>
    /// The recordings in or beside a dataset that are not named as its EEG. One is left out for a fault unless its
    /// subject has a file that is so named.
    /// </summary>
    public HashSet<CohortFile> Misnamed(List<CohortFile> recordings, RecordingChoice choice)
    {
        if (!_isBids)
            return [];

        var subjects = recordings.Where(BidsNames.IsEeg).Select(SubjectOf).ToHashSet();
        var misnamed = recordings.FindAll(file => !BidsNames.IsEeg(file));
        var extras = new List<string>();
        foreach (var file in misnamed.Where(choice.Includes))
        {
            if (subjects.Contains(SubjectOf(file)))
                extras.Add(file.Path);
            else
                notes.Excluded.Add(new Exclusion(file.Path, NamingProblem(file)));
        }

        if (extras.Count > 0)
            notes.Warnings.Add($"These are passed over, since they do not end in _eeg: {Listing.Some(extras)}.");
        return [.. misnamed];
    }

    private static string NamingProblem(CohortFile file) =>
        BidsNames.IsSubject(file.Stem)
            ? "it is in a BIDS dataset, and its name does not end in _eeg. Rename it, or move it to sourcedata."
            : "it is beside a BIDS dataset, and its name does not start with sub-. "
                + "Rename it, or move it to sourcedata.";

    /// <summary>The subject that a file's name starts with, after the folders of its dataset.</summary>
    private static string SubjectOf(CohortFile file)
    {
        var dataset = file.Folders.TakeWhile(folder => !BidsNames.IsSubject(folder));
        return string.Join('/', dataset.Append(file.Stem.Split('_')[0]));
    }

    public static bool IsOtherSignal(CohortFile file) =>
        BidsNames.IsSubject(file.Stem) && OtherSignals.Contains(BidsNames.SuffixOf(file));

    private bool IsOtherData(CohortFile file)
    {
        if (BidsNames.IsEeg(file))
            return false;
        if (IsOtherSignal(file) || (_isBids && file.IsTable))
            return true;

        var isDescription = BidsNames.IsSubject(file.Stem) && Descriptions.Contains(BidsNames.SuffixOf(file));
        var belowSubject = file.Folders.SkipWhile(folder => !BidsNames.IsSubject(folder));
        return isDescription || (_isBids && belowSubject.Any(OtherFolders.Contains));
    }
}
