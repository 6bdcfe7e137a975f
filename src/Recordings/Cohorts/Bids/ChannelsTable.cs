using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>BIDS's channels.tsv: each channel's name, type and status.</summary>
internal sealed class ChannelsTable(SmallTable table)
{
    public const string Remedy = "List the file's channels there under their own names, or all in stored order.";

    private readonly List<Row> _rows =
    [
        .. table.Rows.Select(row => new Row(
            table.Cell(row, "name"),
            ChannelTypes.Parse(ColumnNames.Key(table.Cell(row, "type"))),
            ColumnNames.Key(table.Cell(row, "status")) == "bad"
        )),
    ];

    /// <summary>The source with what the table says, and what of that cannot be placed in the file.</summary>
    public (RecordingSource Source, string? Doubt) Complete(RecordingSource source, DataRoots roots)
    {
        if (ChannelsOf(source, roots) is not { } channels)
            return (WithMarks(source, _rows), null);

        var names = channels.ConvertAll(channel => channel.Label);
        var byPosition = ByPosition(channels);
        var places = byPosition ?? _rows.ConvertAll(row => Find(row.Name, channels));
        if (byPosition is not null && source.Labels is null)
        {
            // The source is hashed, so it lists names only where one of them is new.
            var renamed = Renamed(names, places);
            if (!renamed.SequenceEqual(names))
                source = source with { Labels = renamed };
            names = renamed;
        }

        var placed = _rows.Zip(places, (row, place) => place < 0 ? row : row with { Name = names[place] }).ToList();
        var lost = _rows.Where((row, index) => places[index] < 0 && (row.IsBad || row.Kind == ChannelKind.Eeg));
        List<string> lostNames = [.. lost.Select(row => row.Name)];
        var doubt = lostNames.Count == 0 ? null : $"lists {Listing.Some(lostNames)}, which its recording lacks";
        return (WithMarks(source, placed), doubt);
    }

    private static List<Channel>? ChannelsOf(RecordingSource source, DataRoots roots)
    {
        try
        {
            using var recording = RecordingFiles.Open(source, roots);
            return [.. recording.Header.Channels];
        }
        catch (InputException)
        {
            // Whoever reads the samples reports it.
            return null;
        }
    }

    private static RecordingSource WithMarks(RecordingSource source, List<Row> rows)
    {
        var distinct = rows.DistinctBy(row => row.Name).ToList();
        return source with
        {
            Kinds = distinct.Where(row => row.Kind is not null).ToDictionary(row => row.Name, row => row.Kind!.Value),
            BadChannels = [.. distinct.Where(row => row.IsBad).Select(row => row.Name)],
        };
    }

    /// <summary>The channel of that label, or the one that its cap or the study puts at that electrode.</summary>
    private static int Find(string name, List<Channel> channels)
    {
        var index = FindByLabel(name, channels.ConvertAll(channel => channel.Label));
        return index < 0 && ElectrodeNames.Resolve(name) is { } electrode
            ? channels.FindIndex(channel => channel.Electrode == electrode)
            : index;
    }

    /// <summary>The channel of that name in any case, or else at that electrode. It is -1 if there is none.</summary>
    private static int FindByLabel(string name, List<string> labels)
    {
        var index = labels.IndexOf(name);
        if (index < 0)
            index = labels.FindIndex(label => label.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0 && ElectrodeNames.Resolve(name) is { } electrode)
            index = labels.FindIndex(label => ElectrodeNames.Resolve(label) == electrode);
        return index;
    }

    /// <summary>
    /// Each row's channel, where the table gives new names in stored order. Null where it uses the file's own names,
    /// has another length, or contradicts the file.
    /// </summary>
    private List<int>? ByPosition(List<Channel> channels)
    {
        var all = Enumerable.Range(0, channels.Count).ToList();
        var sensors = all.FindAll(index => channels[index].Kind != ChannelKind.Trigger);
        if (Array.Find([all, sensors], choice => choice.Count == _rows.Count) is not { } places)
            return null;

        var labels = channels.ConvertAll(channel => channel.Label);
        var found = _rows.ConvertAll(row => FindByLabel(row.Name, labels));
        if (!found.Contains(-1))
            return null;

        // On a cap that numbers its holders, a label such as C3 is not the electrode of that name.
        var electrodes = ChannelNaming.OwnElectrodes(labels);
        bool IsHolder(int channel) =>
            electrodes[channel] is null && ElectrodeNames.Resolve(labels[channel]) is not null;
        bool Fits(int row) =>
            found[row] == places[row] || (electrodes[places[row]] is null && (found[row] < 0 || IsHolder(found[row])));
        return Enumerable.Range(0, _rows.Count).All(Fits) ? places : null;
    }

    /// <summary>The table's names for the channels that the file does not name as electrodes itself.</summary>
    private List<string> Renamed(List<string> labels, List<int> places)
    {
        var electrodes = ChannelNaming.OwnElectrodes(labels);
        var renamed = labels.ToList();
        foreach (var (row, place) in _rows.Zip(places))
        {
            if (electrodes[place] is null && !SmallTable.IsBlank(row.Name))
                renamed[place] = row.Name;
        }

        return renamed;
    }

    private sealed record Row(string Name, ChannelKind? Kind, bool IsBad);
}
