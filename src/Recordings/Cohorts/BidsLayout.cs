using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// The parts of the Brain Imaging Data Structure that bear on an EEG recording: its entities and its sidecar tables.
/// </summary>
internal sealed partial class BidsLayout(IReadOnlyList<CohortFile> files, DataRoots roots)
{
    private readonly ILookup<string, CohortFile> _tablesByFolder = files
        .Where(file => file.Has(".tsv"))
        .ToLookup(file => file.Folder);

    public static bool IsRecording(CohortFile file) =>
        file.Stem.StartsWith("sub-", StringComparison.OrdinalIgnoreCase)
        && file.Stem.EndsWith("_eeg", StringComparison.OrdinalIgnoreCase)
        && !file.IsTable;

    /// <summary>
    /// The study that a folder is part of: its path up to any folder that holds other forms of the same recordings.
    /// </summary>
    public static string StudyOf(IEnumerable<string> folders) =>
        string.Join('/', folders.TakeWhile(folder => Remoteness(folder) == 0));

    /// <summary>
    /// Tells the files that are other forms of recordings which their study also has nearer to the raw data.
    /// </summary>
    public static Func<CohortFile, bool> Superseded(IReadOnlyList<CohortFile> recordings)
    {
        var nearest = new Dictionary<string, int>();
        return file =>
        {
            var study = StudyOf(file.Folders);
            if (Remoteness(file) == 0)
                return false;
            if (!nearest.ContainsKey(study))
                nearest[study] = recordings
                    .Where(other => other.IsUnder(study))
                    .Select(Remoteness)
                    .DefaultIfEmpty(int.MaxValue)
                    .Min();
            return Remoteness(file) > nearest[study];
        };
    }

    /// <summary>Whether a file has the entity, such as task or ses, with the chosen value. Null chooses any.</summary>
    public static bool Has(CohortFile file, string entity, string? value) =>
        value is null
        || EntitiesOf(file)
            .Any(own =>
                own.Equals(value, StringComparison.OrdinalIgnoreCase)
                || own.Equals($"{entity}-{value}", StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>The file's value of an entity, or null.</summary>
    public static string? ValueOf(CohortFile file, string entity) =>
        EntitiesOf(file)
            .FirstOrDefault(own => own.StartsWith($"{entity}-", StringComparison.OrdinalIgnoreCase))
            ?[(entity.Length + 1)..];

    /// <summary>The recording's source, with what its channels.tsv and events.tsv say.</summary>
    public RecordingSource Complete(CohortFile file)
    {
        var source = file.Source;
        if (Sidecar(file, "channels", "name") is { } channels)
        {
            var rows = channels.Rows.DistinctBy(row => channels.Cell(row, "name")).ToList();
            source = source with
            {
                Kinds = rows.Where(row => ChannelTypes.Parse(channels.Cell(row, "type")) is not null)
                    .ToDictionary(
                        row => channels.Cell(row, "name"),
                        row => ChannelTypes.Parse(channels.Cell(row, "type"))!.Value
                    ),
                BadChannels =
                [
                    .. rows.Where(row => channels.Cell(row, "status").Equals("bad", StringComparison.OrdinalIgnoreCase))
                        .Select(row => channels.Cell(row, "name")),
                ],
            };
        }

        return Sidecar(file, "events", "onset") is not { } events
            ? source
            : source with
            {
                Annotations =
                [
                    .. events
                        .Rows.Where(row => Numbers.Parse(events.Cell(row, "onset")) is not null)
                        .Select(row => new Annotation(
                            Numbers.Parse(events.Cell(row, "onset"))!.Value,
                            Numbers.Parse(events.Cell(row, "duration")) ?? 0,
                            events.Cell(row, "trialtype") is not ("" or "n/a") and var type
                                ? type
                                : events.Cell(row, "value")
                        )),
                ],
            };
    }

    private static int Remoteness(CohortFile file) => file.Folders.Select(Remoteness).DefaultIfEmpty().Max();

    /// <summary>How far a folder's contents are from the raw dataset.</summary>
    private static int Remoteness(string folder) =>
        folder switch
        {
            "sourcedata" => 1,
            "derivatives" or "code" or "stimuli" => 2,
            _ => 0,
        };

    private static IEnumerable<string> EntitiesOf(CohortFile file) =>
        Entity().Matches(file.Stem).Select(match => match.Value);

    /// <summary>By BIDS's inheritance, the nearest table whose entities are all the recording's applies.</summary>
    private SmallTable? Sidecar(CohortFile recording, string suffix, string column)
    {
        var table = Enumerable
            .Range(0, recording.Folders.Length + 1)
            .Reverse()
            .SelectMany(depth =>
                _tablesByFolder[string.Join('/', recording.Folders[..depth])]
                    .OrderByDescending(file => file.Name.Length)
            )
            .FirstOrDefault(file =>
                file.Stem.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && !EntitiesOf(file).Except(EntitiesOf(recording), StringComparer.OrdinalIgnoreCase).Any()
            );
        return table is null
            ? null
            : SmallTable.Read(table.Source, roots, row =>
                row.Length > 1 && row.Any(name => ColumnNames.Key(name) == column)
            ) ?? throw new InputException(table.FullPath, $"it has no column {column}. Correct its header.");
    }

    [GeneratedRegex(@"[a-zA-Z]+-[^_]+")]
    private static partial Regex Entity();
}
