using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>A column of a table that is to be read.</summary>
/// <param name="Cell">Its place in a row.</param>
/// <param name="Column">What it holds, as far as its name and the dialect say.</param>
/// <param name="IsStrict">Whether text in it is damage. Elsewhere, text is a missing value.</param>
internal sealed record TableColumn(int Cell, Column Column, bool IsStrict);

/// <summary>Chooses the columns of a table that hold numbers or times.</summary>
internal static partial class TableColumns
{
    public const string PlainNumbersAdvice = "Save it with plain numbers, such as -1234.5.";

    public static List<TableColumn> Choose(InputFile file, TableLayout layout, RecordingSource source)
    {
        var roles = layout.Dialect?.Layout is null ? RolesByName(layout, source) : RolesByPlace(file, layout, source);
        var columns = new List<TableColumn>();
        foreach (var (cell, role) in roles)
        {
            var cells = layout.Columns[cell];
            var (name, microvolts) = NameAndUnit(layout, cell);
            var isElectrode = role == ColumnRole.Eeg || ElectrodeNames.Resolve(name ?? "") is not null;
            var isTimeOfDay = cells.HoldsTimesOfDay && !isElectrode;
            if (cells.HoldsText && !isElectrode)
                continue;
            if (cells.GroupsThousands)
                throw file.Fault($"its column {cell + 1} parts the thousands of its numbers. {PlainNumbersAdvice}");
            var column = new Column(columns.Count, name, isTimeOfDay ? ColumnRole.Clock : role)
            {
                Microvolts = microvolts ?? (role == ColumnRole.Eeg ? layout.Dialect?.Microvolts : null),
                IsTimeOfDay = isTimeOfDay,
            };

            // A device always writes its counter. A spreadsheet's row numbers may have anything among them.
            var mayHoldText = role is ColumnRole.Sensor or ColumnRole.Marker || CountsSamples(layout, cell);
            var isStrict = isElectrode || (cells.HoldsNumbers && !mayHoldText);
            columns.Add(new TableColumn(cell, column, isStrict));
        }

        return columns;
    }

    public static ColumnRole RoleByName(TableLayout layout, string name) =>
        layout.Dialect?.RoleByName(name) ?? Column.RoleByName(name);

    private static IEnumerable<(int Cell, ColumnRole Role)> RolesByName(TableLayout layout, RecordingSource source)
    {
        var names = new HashSet<string>(StringComparer.Ordinal);
        foreach (var cell in layout.Header is null ? layout.PlacedColumns : Enumerable.Range(0, layout.Width))
        {
            if (layout.Header?[cell] is not { } name)
            {
                yield return (cell, ColumnRole.Signal);
                continue;
            }

            var role = RoleByName(layout, name);
            var isKey = source.Rows?.Keys.ContainsKey(name) == true;
            if (!isKey && CountsSamples(layout, cell))
                role = ColumnRole.Counter;
            var isBookkeeping = isKey || ColumnNames.IsBookkeeping(name);
            if (isBookkeeping && role != ColumnRole.Counter && !layout.Columns[cell].HoldsTimesOfDay)
                continue;

            // Some devices call every spare column by the same name.
            if (names.Add(name) || role != ColumnRole.Sensor)
                yield return (cell, role);
        }
    }

    /// <summary>Whether a column numbers the samples, and so shows where some are missing.</summary>
    private static bool CountsSamples(TableLayout layout, int cell) =>
        layout is { Dialect: null, IsNumbered: false, Header: { } header }
        && ColumnNames.IsSampleNumber(header[cell])
        && layout.Columns[cell].Profile.Counts;

    private static IEnumerable<(int Cell, ColumnRole Role)> RolesByPlace(
        InputFile file,
        TableLayout layout,
        RecordingSource source
    )
    {
        var dialect = layout.Dialect!;
        var looks = layout.Looks!;
        var asListed = source.Labels is { Count: > 0 } list ? dialect.RolesByPlace(looks, list.Count) : null;
        var roles = asListed
            ?? dialect.RolesByPlace(looks, null)
            ?? throw file.Fault(
                $"its {looks.Count} columns are not a usual export of {dialect.Name}, so it is not clear which are "
                    + "EEG. List those with cohort.channels, in stored order."
            );
        return layout.PlacedColumns.Zip(roles);
    }

    /// <summary>A unit stands at the end of the name, or in the row below it.</summary>
    private static (string? Name, double? Microvolts) NameAndUnit(TableLayout layout, int cell)
    {
        var name = layout.IsNumbered ? null : layout.Header?[cell];
        var match = Unit().Match(name ?? "");
        if (match.Success)
            return (name![..match.Index], Voltages.Microvolts(match.Groups[1].Value));
        var below = layout.Units?.ElementAtOrDefault(cell)?.Trim('(', ')', '[', ']') ?? "";
        var isUnitOfTime = name is not null && ColumnNames.IsTime(name) && below != name && ColumnNames.IsTime(below);
        return (isUnitOfTime ? $"{name} {below}" : name, Voltages.Microvolts(below));
    }

    [GeneratedRegex(@"(?:\s*[(\[]|[_ ])([nuµμm]?V)[)\]]?$")]
    private static partial Regex Unit();
}
