using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds out from their numbers what the columns hold whose names do not say.</summary>
internal static class ColumnSorter
{
    /// <summary>The columns with their roles.</summary>
    /// <param name="samples">Their numbers.</param>
    /// <param name="columns">The columns, with the roles that their names give.</param>
    /// <param name="given">The study's list of channel names.</param>
    /// <param name="warnings">Takes what was decided or left open, where no list settles it.</param>
    public static List<Column> Sort(
        SampleColumns samples,
        List<Column> columns,
        IReadOnlyList<string>? given,
        List<string> warnings
    )
    {
        var inDoubt = columns.Where(IsInDoubt).Except(ListedAsElectrodes(columns, given)).ToList();
        var profiles = ColumnProfile.Of(samples, inDoubt.Select(column => column.Index));
        var roles = inDoubt.ToDictionary(column => column.Index, column => RoleOf(column, profiles[column.Index]));
        var sorted = columns.ConvertAll(column =>
            column with
            {
                Role = roles.GetValueOrDefault(column.Index, column.Role),
            }
        );

        // A recording has some signal, however odd its numbers are.
        if (!sorted.Exists(column => column.Role is ColumnRole.Signal or ColumnRole.Eeg))
            return columns;
        SetAsideUnusedTriggers(sorted, profiles);
        if (given is null)
            warnings.AddRange(new ColumnDoubts(columns, sorted, profiles).Warnings());
        return sorted;
    }

    private static bool IsInDoubt(Column column) =>
        column.Role == ColumnRole.Signal && ElectrodeNames.Resolve(column.Name ?? "") is null;

    /// <summary>The list counts here where it names every column, or all but those that are named as clocks.</summary>
    private static IEnumerable<Column> ListedAsElectrodes(List<Column> columns, IReadOnlyList<string>? given)
    {
        var listed = given?.Count == columns.Count ? columns : columns.FindAll(column => !column.KeepsTime);
        return given?.Count == listed.Count ? listed.Where((_, i) => ElectrodeNames.Resolve(given[i]) is not null) : [];
    }

    private static ColumnRole RoleOf(Column column, ColumnProfile profile)
    {
        if (profile.Counts)
            return ColumnRole.Counter;
        if (column.Name is { } name && ElectrodeNames.KindOf(name) is not (null or ChannelKind.Eeg))
            return ColumnRole.Signal;
        return profile switch
        {
            { IsUnixTime: true } => ColumnRole.Clock,
            { IsSparse: true } => ColumnRole.Sensor,
            { IsStepwise: true, HoldsWholeNumbers: true } => ColumnRole.Marker,
            { Rises: true } => ColumnRole.Clock,
            { IsStepwise: true } => ColumnRole.Sensor,
            _ => ColumnRole.Signal,
        };
    }

    /// <summary>
    /// A constant column is a dead electrode, unless it follows the last signal in a file that has clocks or codes.
    /// </summary>
    private static void SetAsideUnusedTriggers(List<Column> columns, Dictionary<int, ColumnProfile> profiles)
    {
        bool IsIdle(Column column) =>
            column is { Role: ColumnRole.Signal, Name: null }
            && profiles.GetValueOrDefault(column.Index)?.IsConstant == true;

        var lastSignal = columns.FindLastIndex(column => column.Role == ColumnRole.Signal && !IsIdle(column));
        if (lastSignal < 0 || columns.TrueForAll(column => column.Role == ColumnRole.Signal))
            return;
        for (var i = lastSignal + 1; i < columns.Count; i++)
            if (IsIdle(columns[i]))
                columns[i] = columns[i] with { Role = ColumnRole.Marker };
    }
}
