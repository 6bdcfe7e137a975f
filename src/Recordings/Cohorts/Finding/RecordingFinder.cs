using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A recording that has no label yet.</summary>
/// <param name="File">Its file, or its rows of a long table.</param>
/// <param name="Rows">What a long table says of it.</param>
internal sealed record FoundRecording(CohortFile File, TableRecording? Rows = null);

/// <summary>Picks the recordings out of a cohort's files.</summary>
/// <param name="settings">Which recordings the study wants.</param>
/// <param name="roots">What may be read.</param>
/// <param name="notes">Takes what is left out, and why.</param>
/// <param name="hasLabelsTable">Whether a table gives the classes.</param>
internal sealed class RecordingFinder(CohortSettings settings, DataRoots roots, CohortNotes notes, bool hasLabelsTable)
{
    private readonly ClassNames _classes = new(settings);
    private readonly RecordingChoice _choice = new(settings, notes);
    private readonly TableRecordings _tables = new(settings, roots, hasLabelsTable);

    /// <summary>Whether the recordings will be labelled, for which a table without channels may be meant.</summary>
    public bool NeedsLabels { get; init; } = true;

    /// <param name="files">The cohort's files, without its labels tables.</param>
    public List<FoundRecording> Find(List<CohortFile> files)
    {
        var bids = new BidsSelection(files, notes);
        var eligible = bids.WithoutOtherData();
        var companions = new CompanionFiles(eligible, roots);
        var named = eligible.FindAll(file => RecordingFiles.IsRecording(file.Name) && !companions.Contains(file));
        var candidates = Examine(named);

        var recordingFiles = candidates.ConvertAll(candidate => candidate.File);
        var foldersGiveContrast = _classes.IsContrast && !hasLabelsTable && recordingFiles.Exists(_classes.IsFiled);
        foreach (var (file, problem) in new UnreadRecordings(companions, roots).Find(eligible, recordingFiles))
            NoteUnread(file, problem, foldersGiveContrast);

        var misnamed = bids.Misnamed(recordingFiles, _choice);
        candidates.RemoveAll(candidate => misnamed.Contains(candidate.File));
        candidates = WithoutTwins(candidates);
        foreach (var (file, _, fault) in candidates)
        {
            if (fault is not null && !_choice.RulesOut(file))
                notes.Exclude(file, fault);
        }

        var found = candidates.SelectMany(candidate => candidate.Recordings).ToList();
        return WithContent(_choice.Among(found));
    }

    /// <summary>The files that hold recordings, or that may and cannot be read.</summary>
    private List<Candidate> Examine(List<CohortFile> files)
    {
        var candidates = files.ConvertAll(Examine);
        var onlyTables = candidates.TrueForAll(candidate => candidate.File.IsTable || candidate.IsEmpty);
        var passed = new List<string>();
        foreach (var (file, recordings, _) in candidates.Where(each => each.IsEmpty && each.File.IsTable))
        {
            // Where the classes' folders hold nothing else, a table is a recording whatever its columns are called.
            if (onlyTables && _classes.IsFiled(file))
                recordings.Add(new FoundRecording(file));
            else
                passed.Add(file.Path);
        }

        if (passed.Count > 0)
        {
            var advice = NeedsLabels ? " To label subjects from one, name it with cohort.labels." : "";
            notes.Warnings.Add(
                $"These tables hold no channels, so they are not read as recordings: {Listing.Some(passed)}.{advice}"
            );
        }

        return candidates.FindAll(candidate => !candidate.IsEmpty);
    }

    private Candidate Examine(CohortFile file)
    {
        try
        {
            return new Candidate(file, file.IsTable || file.IsText ? _tables.In(file) : [new FoundRecording(file)]);
        }
        catch (InputException fault)
        {
            var isNotes = file.IsText && SampleText.IsNamedAsNotes(file);
            return new Candidate(file, [], isNotes ? null : fault);
        }
    }

    private void NoteUnread(CohortFile file, string problem, bool foldersGiveContrast)
    {
        if (!_choice.Includes(file))
            return;
        if (foldersGiveContrast && !_classes.IsFiled(file) && file.Folders is [.., var otherClass])
            notes.CountOutside(otherClass);
        else
            notes.Excluded.Add(new Exclusion(file.Path, problem));
    }

    private List<Candidate> WithoutTwins(List<Candidate> candidates)
    {
        var twins = Twins.Among(candidates.ConvertAll(candidate => candidate.File));
        if (twins.Count == 0)
            return candidates;

        var (passed, used) = twins.First();
        notes.Assumptions.Add(
            "A recording that is kept in two formats is read once: "
                + $"{used.Path} and not {passed.Path}{CohortNotes.AndLikewise(twins.Count - 1)}."
        );
        return candidates.FindAll(candidate => !twins.ContainsKey(candidate.File));
    }

    /// <summary>Leaves out the recordings whose content has not been fetched.</summary>
    private List<FoundRecording> WithContent(List<FoundRecording> found)
    {
        var archives = found.Select(each => each.File.Source).Where(source => source.Entry is not null);
        var whole = archives
            .Select(source => source.Path)
            .Distinct()
            .Where(archive => !UnfetchedFiles.MayBeIn(archive, roots))
            .ToHashSet();
        return found.FindAll(each =>
            each.Rows is not null
            || whole.Contains(each.File.Source.Path)
            || notes.Try(each.File, () => UnfetchedFiles.Require(each.File.Source, roots))
        );
    }

    /// <summary>A file in a format that is read, with its recordings or the reason why they are not known.</summary>
    private sealed record Candidate(CohortFile File, List<FoundRecording> Recordings, InputException? Fault = null)
    {
        public bool IsEmpty => Recordings.Count == 0 && Fault is null;
    }
}
