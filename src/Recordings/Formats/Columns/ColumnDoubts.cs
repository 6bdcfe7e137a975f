using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Asks about the columns that may have been sorted wrongly.</summary>
/// <param name="before">The columns, with the roles that their names give.</param>
/// <param name="after">The same, with the roles that their numbers give.</param>
/// <param name="profiles">Those of the columns that were in doubt.</param>
internal sealed class ColumnDoubts(List<Column> before, List<Column> after, Dictionary<int, ColumnProfile> profiles)
{
    /// <summary>No electrode's signal is this many times larger or smaller than its neighbours'.</summary>
    private const double OddScale = 50;

    private const int SmallestSeries = 3;

    /// <summary>The longest series of numbered names, such as ch1, ch2 and ch3. It may be empty.</summary>
    private readonly List<Column> _series = LongestSeries(before);

    public IEnumerable<string> Warnings()
    {
        if (SetAside() is [_, ..] setAside)
            yield return "These columns hold codes, steps or a steady rise, and are not taken for EEG: "
                + $"{Describe(setAside)}. If one is an electrode, name every column with cohort.channels.";
        if (OfOddSize() is [_, ..] odd)
            yield return "These columns differ greatly in size from the rest, and may be other sensors: "
                + $"{Describe(odd)}. Say which columns are electrodes with cohort.channels.";
        if (OutsideTheSeries() is [_, ..] outside)
            yield return "These columns are taken for EEG, but are not named like the others: "
                + $"{Describe(outside)}. Say which columns are electrodes with cohort.channels.";
    }

    private static List<Column> LongestSeries(List<Column> columns)
    {
        var series = columns
            .Where(column => column is { Role: ColumnRole.Signal, Name: [.., >= '0' and <= '9'] })
            .GroupBy(column => string.Concat(column.Name!.Where(char.IsLetter)))
            .MaxBy(group => group.Count());
        return series?.Count() >= SmallestSeries ? [.. series] : [];
    }

    private static string Describe(List<Column> columns) =>
        Listing.Some(columns.ConvertAll(column => column.Name ?? $"{column.Index + 1}"));

    /// <summary>A clock without a name is plain to see. One that is named like the electrodes may be a drift.</summary>
    private List<Column> SetAside()
    {
        var changed = after.Where((column, i) => column.Role != before[i].Role);
        return [.. changed.Where(column => column.Name is null ? !column.KeepsTime : IsInTheSeries(column))];
    }

    private List<Column> OfOddSize()
    {
        var signals = after.FindAll(column => column.Name is null && IsUnknownSignal(column));
        var sizes = signals.Select(column => profiles[column.Index].MeanChange).Order().ToList();
        return signals.FindAll(column =>
            profiles[column.Index].MeanChange / sizes[sizes.Count / 2] is > OddScale or < 1 / OddScale
        );
    }

    /// <summary>Beside named electrodes, an unknown name is not taken for EEG at all.</summary>
    private List<Column> OutsideTheSeries()
    {
        var hasElectrodes = after.Count(column => ElectrodeNames.Resolve(column.Name ?? "") is not null) > 1;
        if (_series.Count == 0 || hasElectrodes)
            return [];
        var unknown = after.Where(column =>
            IsUnknownSignal(column) && ElectrodeNames.KindOf(column.Name ?? "") is null
        );
        return [.. unknown.Where(column => !IsInTheSeries(column))];
    }

    private bool IsInTheSeries(Column column) => _series.Exists(member => member.Index == column.Index);

    private bool IsUnknownSignal(Column column) =>
        column.Role == ColumnRole.Signal && profiles.GetValueOrDefault(column.Index)?.IsSignal == true;
}
