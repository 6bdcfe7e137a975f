using System.Text.Json;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Leaves out a study's other forms of its recordings, such as derivatives and sourcedata, where it also has them
/// nearer to the raw dataset.
/// </summary>
internal sealed class RawDataset
{
    private const string Sources = "sourcedata";
    private static readonly string[] Derived = ["derivatives", "code", "stimuli"];

    /// <summary>The entities that only a processed file has.</summary>
    private static readonly string[] Processing = ["desc-", "proc-"];

    private readonly List<CohortFile> _recordings;

    /// <summary>The folders under any name whose description calls them a derivative.</summary>
    private readonly HashSet<string> _declared;
    private readonly HashSet<string> _unprocessed;
    private readonly Dictionary<string, Place?> _nearestByStudy = [];

    private RawDataset(List<CohortFile> files, DataRoots roots)
    {
        _recordings = files.FindAll(IsSubjectsRecording);
        var descriptions = files.Where(file => file.Name == BidsNames.Description && file.Folder != "");
        _declared = [.. descriptions.Where(file => DeclaresDerivative(file, roots)).Select(file => file.Folder)];
        _unprocessed = [.. _recordings.Where(file => !IsProcessed(file)).Select(RawName)];
    }

    /// <summary>The files that belong to the raw dataset, or to what comes nearest to one.</summary>
    public static List<CohortFile> Of(List<CohortFile> files, DataRoots roots, CohortNotes notes)
    {
        var dataset = new RawDataset(files, roots);
        var superseded = files.Where(dataset.IsSuperseded).ToHashSet();
        var passed = dataset._recordings.FindAll(superseded.Contains);
        if (passed.Count > 0)
            notes.PassedOver.Add(
                $"Only the raw dataset is read, and not {passed[0].Path}{CohortNotes.AndLikewise(passed.Count - 1)}."
            );

        var kept = dataset._recordings.Except(superseded);
        if (kept.FirstOrDefault(file => dataset.PlaceOf(file).IsDerived) is { } derived)
            notes.Warnings.Add(
                $"Derivatives such as {derived.Path} are read, since no raw recordings in a format that is read "
                    + "were found beside them. They may be filtered or cleaned already."
            );
        return files.FindAll(file => !superseded.Contains(file));
    }

    /// <summary>
    /// The study that a folder is part of: its path up to any folder that holds other forms of the same recordings.
    /// </summary>
    public static string StudyOf(IEnumerable<string> folders) =>
        string.Join('/', folders.TakeWhile(folder => !IsSources(folder) && !IsDerived(folder)));

    private static bool IsSources(string folder) => folder.Equals(Sources, StringComparison.OrdinalIgnoreCase);

    private static bool IsDerived(string folder) => Derived.Contains(folder, StringComparer.OrdinalIgnoreCase);

    private static bool IsSubjectsRecording(CohortFile file) =>
        BidsNames.IsSubject(file.Stem)
        && RecordingFiles.IsRecording(file.Name)
        && (BidsNames.IsEeg(file) || !(file.IsTable || file.IsText || BidsSelection.IsOtherSignal(file)));

    private static bool IsProcessing(string entity) =>
        Processing.Any(key => entity.StartsWith(key, StringComparison.OrdinalIgnoreCase));

    private static bool IsProcessed(CohortFile file) => BidsNames.EntitiesOf(file).Any(IsProcessing);

    /// <summary>What a processed file's name shares with that of the recording it was made from.</summary>
    private static string RawName(CohortFile file) =>
        string.Join('_', BidsNames.EntitiesOf(file).Where(entity => !IsProcessing(entity)));

    private static bool DeclaresDerivative(CohortFile description, DataRoots roots)
    {
        try
        {
            var bytes = InputFile.Use(description.Source, roots, file => file.ReadAll(ReaderLimits.HeaderBytes));
            using var json = JsonDocument.Parse(TextDecoding.Decode(bytes));
            return json.RootElement is { ValueKind: JsonValueKind.Object } root
                && root.TryGetProperty("DatasetType", out var type)
                && type.ToString() == "derivative";
        }
        catch (Exception error) when (error is InputException or JsonException)
        {
            // In BIDS a dataset is raw unless it says otherwise.
            return false;
        }
    }

    private bool IsSuperseded(CohortFile file)
    {
        if (BidsNames.IsSubject(file.Stem) && IsProcessed(file) && _unprocessed.Contains(RawName(file)))
            return true;
        var place = PlaceOf(file);
        return place.Depth > 0 && NearestIn(place.Study) is { } nearest && place.Rank.CompareTo(nearest.Rank) > 0;
    }

    private Place? NearestIn(string study)
    {
        if (!_nearestByStudy.TryGetValue(study, out var nearest))
        {
            nearest = _recordings.Where(file => file.IsUnder(study)).Select(PlaceOf).MinBy(place => place.Rank);
            _nearestByStudy[study] = nearest;
        }

        return nearest;
    }

    private Place PlaceOf(CohortFile file)
    {
        var folders = file.Folders;
        bool HoldsDerived(int level) =>
            IsDerived(folders[level]) || _declared.Contains(string.Join('/', folders[..(level + 1)]));

        var levels = Enumerable
            .Range(0, folders.Length)
            .Where(level => IsSources(folders[level]) || HoldsDerived(level))
            .ToList();
        var isEeg = BidsNames.IsEeg(file);
        return levels is [var outermost, ..]
            ? new Place(string.Join('/', folders[..outermost]), HoldsDerived(levels[^1]), levels.Count, isEeg)
            : new Place(file.Folder, IsDerived: false, Depth: 0, isEeg);
    }

    /// <summary>Where a file lies in its study.</summary>
    /// <param name="Study">The study's folder.</param>
    /// <param name="IsDerived">Whether it was made from the recordings.</param>
    /// <param name="Depth">How many folders of sources or derivatives it is in.</param>
    /// <param name="IsEeg">Whether it is named as BIDS's EEG, which a recorder's own files are not.</param>
    private sealed record Place(string Study, bool IsDerived, int Depth, bool IsEeg)
    {
        /// <summary>Lower is nearer to the raw dataset.</summary>
        public (bool, int, bool) Rank => (IsDerived, Depth, !IsEeg);
    }
}
