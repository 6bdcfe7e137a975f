namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Labels each recording from the nearest labels table above it.</summary>
/// <param name="settings">The study's names of columns and classes.</param>
/// <param name="roots">What may be read.</param>
/// <param name="notes">Takes what is left out, and why.</param>
/// <param name="cohortFiles">All that the cohort holds, whether or not it is a recording.</param>
internal sealed class TableLabels(
    CohortSettings settings,
    DataRoots roots,
    CohortNotes notes,
    List<CohortFile> cohortFiles
)
{
    /// <summary>The column that says which dataset a subject is from, where a cohort has several.</summary>
    private const string DatasetColumn = "dataset";

    private readonly ClassNames _classes = new(settings);

    public List<CohortRecording> Apply(List<CohortFile> tables, List<FoundRecording> found)
    {
        // Under a table of everyone's classes, a dataset's own may hold only ages and the like.
        bool IsNested(CohortFile table) => tables.Exists(other => other != table && table.IsUnder(other.Folder));
        var labelling = tables.FindAll(table => !IsNested(table) || LabelsReader.HasClasses(table, settings, roots));
        var byTable = found.ToLookup(each => NearestAbove(each.File, labelling));
        var used = labelling.FindAll(byTable.Contains);
        List<FoundRecording> elsewhere = [.. byTable[null]];
        if (used.Count > 1)
        {
            LeaveOut(elsewhere, $"it has no label: no {used[0].Name} is in a folder above it. Add one.");
            return FromSeveral(used, byTable);
        }

        var only = used.FirstOrDefault() ?? Shallowest(labelling);
        var labels = Read(only);
        List<FoundRecording> own = [.. byTable[only]];
        if (DatasetOf(only) != "")
            elsewhere = WithoutNamesakes(labels, own, elsewhere);
        return Label(labels, [.. own, .. elsewhere]);
    }

    private static CohortFile? NearestAbove(CohortFile file, List<CohortFile> tables) =>
        tables.Where(table => file.IsUnder(table.Folder)).MaxBy(table => table.Folders.Length);

    /// <summary>
    /// The folder whose subjects a table numbers.
    /// Its derivatives, and folders such as baseline and followup, hold the same children.
    /// </summary>
    private static string DatasetOf(CohortFile table) =>
        RawDataset.StudyOf(table.Folders.Where(folder => !SubjectNames.IsSitting(folder)));

    private static CohortRecording Qualified(CohortRecording recording, string dataset)
    {
        if (dataset == "")
            return recording;
        var columns = new Dictionary<string, string>(recording.Columns);
        columns.TryAdd(DatasetColumn, dataset);
        return recording with { Subject = $"{dataset}/{recording.Subject}", Columns = columns };
    }

    /// <summary>Whether the datasets share names, and give each such name one class and one sex.</summary>
    private static bool SayTheSame(List<List<CohortRecording>> datasets)
    {
        static (Diagnosis, string?) ClassAndSex(CohortRecording subject) =>
            (subject.Diagnosis, subject.Columns.GetValueOrDefault("sex"));

        var subjects = datasets.SelectMany(dataset => dataset.DistinctBy(recording => recording.Subject));
        var shared = subjects.GroupBy(recording => recording.Subject).Where(same => same.Count() > 1).ToList();
        return shared.Count > 0 && shared.TrueForAll(same => same.DistinctBy(ClassAndSex).Count() == 1);
    }

    /// <summary>Chooses among tables that are above no recording.</summary>
    private static CohortFile Shallowest(List<CohortFile> tables)
    {
        var depth = tables.Min(table => table.Folders.Length);
        var shallowest = tables.FindAll(table => table.Folders.Length == depth);
        if (shallowest is [var only])
            return only;
        var problem = $"{shallowest[1].Path} could be the labels table as well. Choose one with cohort.labels.";
        throw new InputException(shallowest[0].FullPath, problem);
    }

    private static List<SubjectLabel?> Match(LabelsTable labels, List<FoundRecording> found)
    {
        var files = found.Where(each => each.Rows is null).Select(each => each.File).ToList();
        var ofFiles = new Queue<SubjectLabel?>(labels.Find(files));
        return found.ConvertAll(each => each.Rows is { } rows ? labels.Find(rows.Subject) : ofFiles.Dequeue());
    }

    private List<CohortRecording> FromSeveral(List<CohortFile> tables, ILookup<CohortFile?, FoundRecording> byTable)
    {
        var datasets = tables.ConvertAll(DatasetOf);
        var areSeveral = datasets.Distinct().Count() > 1;
        if (areSeveral)
        {
            notes.Assumptions.Add(
                $"The cohort has {tables.Count} labels tables, "
                    + "so each labels the files under it, and numbers its own subjects."
            );
        }

        var labelled = tables.ConvertAll(table => Label(Read(table), [.. byTable[table]]));
        if (areSeveral && SayTheSame(labelled))
        {
            notes.Warnings.Add(
                "The labels tables say the same of every name that they share. "
                    + "If those are the same children, scores are too high: "
                    + "put a table of another name above the datasets, and name it with cohort.labels."
            );
        }

        var recordings = labelled
            .Zip(datasets)
            .SelectMany(each => each.First.Select(recording => Qualified(recording, each.Second)));
        return FolderLabels.Disambiguate([.. recordings], notes);
    }

    /// <summary>Reads a table, and spells its subjects as their BIDS folders do.</summary>
    private LabelsTable Read(CohortFile table)
    {
        var labels = LabelsReader.Read(table, settings, roots, notes);
        var below = cohortFiles.FindAll(file => file.IsUnder(table.Folder));
        var dataset = below.Exists(file => BidsNames.IsSubject(file.Stem)) ? below : cohortFiles;
        var spellings = PaddedNumbers.Spellings(labels.Subjects.Select(label => label.Subject), dataset);
        if (spellings.Count == 0)
            return labels;

        var (written, folder) = spellings.First();
        notes.Warnings.Add(
            $"{written} in {labels.Name} is taken to be {folder}{CohortNotes.AndLikewise(spellings.Count - 1)}. "
                + "Write the subjects there as the folders do."
        );
        return labels.Respelled(spellings);
    }

    private void LeaveOut(IEnumerable<FoundRecording> found, string reason) =>
        notes.Excluded.AddRange(found.Select(each => new Exclusion(each.File.Path, reason)));

    /// <summary>A dataset's own table says nothing of another dataset that numbers its children alike.</summary>
    private List<FoundRecording> WithoutNamesakes(
        LabelsTable labels,
        List<FoundRecording> own,
        List<FoundRecording> elsewhere
    )
    {
        var ownSubjects = Match(labels, own).OfType<SubjectLabel>().ToHashSet();
        if (!ownSubjects.Overlaps(Match(labels, elsewhere).OfType<SubjectLabel>()))
            return elsewhere;
        LeaveOut(elsewhere, $"it has no label: {labels.Name} is another dataset's. Give its own folder such a table.");
        return [];
    }

    private List<CohortRecording> Label(LabelsTable labels, List<FoundRecording> found)
    {
        var matched = found.Zip(Match(labels, found), (each, label) => (each.File, Label: label)).ToList();
        if (matched.TrueForAll(entry => entry.Label is null))
        {
            var examples = Listing.Some([.. labels.Subjects.Select(label => label.Subject).Take(3)]);
            throw new InputException(
                labels.Name,
                $"none of its subjects ({examples}) "
                    + $"matches a recording such as {matched[0].File.Path}. Use the files' or folders' names."
            );
        }

        var filed = matched
            .Where(entry => entry.Label?.Diagnosis is not null)
            .ToLookup(entry => entry.Label!, entry => ClassOfFolder(entry.File));
        WarnOfOverruledFolders(labels, filed);

        var recordings = new List<CohortRecording>();
        foreach (var (file, label) in matched)
        {
            void Exclude(string reason) =>
                notes.Excluded.Add(new Exclusion(file.Path, reason) { Subject = label?.Subject });
            if (label is null)
                Exclude($"it has no label in {labels.Name}. Add its subject there.");
            else if (label.Outside is { } otherClass)
                notes.CountOutside(otherClass);
            else if (label.Diagnosis is not { } diagnosis)
                Exclude(label.Problem!);
            else if (filed[label].OfType<Diagnosis>().Distinct().Count() > 1)
            {
                Exclude(
                    $"its subject {label.Subject} has two labels: "
                        + "it is in the folders of both classes. Rename one."
                );
            }
            else
            {
                var recording = new CohortRecording(file.Path, label.Subject, diagnosis, file.Source);
                recordings.Add(recording with { Columns = label.Columns });
            }
        }

        var listed = labels.Subjects.Where(label => label.Outside is null).Select(label => label.Subject);
        var unused = listed.Except(matched.Select(entry => entry.Label?.Subject ?? "")).ToList();
        if (unused.Count > 0)
            notes.Warnings.Add($"{labels.Name} has a label and no recording for {Listing.Some(unused)}.");
        return labels.ListsOnlyFiles ? JoinVisits(recordings) : recordings;
    }

    /// <summary>The class of the innermost folder that names one.</summary>
    private Diagnosis? ClassOfFolder(CohortFile file) =>
        file.Folders.Select(folder => _classes.Of(folder)).LastOrDefault(own => own is not null);

    private void WarnOfOverruledFolders(LabelsTable labels, ILookup<SubjectLabel, Diagnosis?> filed)
    {
        var overruled = filed
            .Where(own => own.Any(folder => folder is not null && folder != own.Key.Diagnosis))
            .Select(own => own.Key.Subject)
            .ToList();
        if (overruled.Count == 0)
            return;
        var subjects = Listing.Some(overruled);
        notes.Warnings.Add($"{labels.Name} and the folders give two labels to {subjects}. The table's is used.");
    }

    /// <summary>
    /// A table may list files and not children.
    /// Where those names differ by their dates, the rest of them names the child.
    /// </summary>
    private List<CohortRecording> JoinVisits(List<CohortRecording> recordings)
    {
        var timestamps = new Timestamps(recordings.Select(recording => recording.Subject));
        var dated = recordings.FindAll(recording => timestamps.WithoutDoubtful(recording.Subject) != recording.Subject);
        if (dated.Count == 0)
            return recordings;

        var placed = dated.ConvertAll(recording => new PlacedFile(recording.Diagnosis, [], recording.Subject));
        var children = DatedNames.SubjectsOf(placed, notes);

        // Where a name is nothing but a date, the table's row is all that is known of the child.
        if (children.Contains(null))
        {
            notes.Warnings.Add(
                "The labels table lists files that only a date sets apart, "
                    + "so each is taken to be another child. A column of subjects can say otherwise."
            );
        }

        var renamed = dated.Zip(children, (recording, child) =>
            recording with
            {
                Subject = child ?? recording.Subject,
            }
        );
        return FolderLabels.Disambiguate([.. recordings.Except(dated), .. renamed], notes);
    }
}
