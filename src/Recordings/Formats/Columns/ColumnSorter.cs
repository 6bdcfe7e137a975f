using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds out from their numbers what the columns hold whose names do not say.</summary>
internal static class ColumnSorter
{
    /// <summary>No electrode's signal is this many times larger or smaller than its neighbours'.</summary>
    private const double OddScale = 50;

    private const int MostColumnsNamed = 8;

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
        var listed = given?.Count == columns.Count ? given : null;
        var inDoubt = columns.Where((column, i) => IsInDoubt(column, listed?[i])).ToList();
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
            warnings.AddRange(Doubts(columns, sorted, profiles));
        return sorted;
    }

    private static bool IsInDoubt(Column column, string? listedName) =>
        column.Role == ColumnRole.Signal && ElectrodeNames.Resolve(column.Name ?? listedName ?? "") is null;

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

    private static IEnumerable<string> Doubts(
        List<Column> before,
        List<Column> after,
        Dictionary<int, ColumnProfile> profiles
    )
    {
        var setAside = after
            .Where((column, i) => column.Role != before[i].Role && !column.KeepsTime && column.Name is null)
            .ToList();
        if (setAside.Count > 0)
            yield return $"These columns hold codes or steps, and are not taken for EEG: {Describe(setAside)}. "
                + "If one is an electrode, name every column with cohort.channels.";

        var signals = after.FindAll(column =>
            column is { Role: ColumnRole.Signal, Name: null }
            && profiles.GetValueOrDefault(column.Index)?.IsSignal == true
        );
        var sizes = signals.Select(column => profiles[column.Index].MeanChange).Order().ToList();
        var odd = signals.FindAll(column =>
            profiles[column.Index].MeanChange / sizes[sizes.Count / 2] is > OddScale or < 1 / OddScale
        );
        if (odd.Count > 0)
            yield return "These columns differ greatly in size from the rest, and may be other sensors: "
                + $"{Describe(odd)}. Say which columns are electrodes with cohort.channels.";
    }

    private static string Describe(List<Column> columns)
    {
        var first = string.Join(", ", columns.Take(MostColumnsNamed).Select(column => column.Index + 1));
        return columns.Count > MostColumnsNamed ? $"{first} and {columns.Count - MostColumnsNamed} more" : first;
    }
}
