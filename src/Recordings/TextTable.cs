using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings;

/// <summary>A user's table with named columns, from a CSV, TSV or Excel file of up to 64 MB.</summary>
public sealed class TextTable
{
    private readonly SmallTable _table;

    private TextTable(SmallTable table) => _table = table;

    /// <summary>How many rows there are below the header.</summary>
    public int RowCount => _table.Rows.Count;

    /// <summary>The table below the first row that names all of some columns, or null if no row does.</summary>
    /// <param name="path">The file.</param>
    /// <param name="roots">What may be read.</param>
    /// <param name="columns">Names in lower case, of letters and digits alone. Other marks are passed over.</param>
    /// <exception cref="InputException">It cannot be read, or its columns are ambiguous.</exception>
    public static TextTable? Read(string path, DataRoots roots, IReadOnlyList<string> columns)
    {
        bool IsHeader(string[] row) => !columns.Except(row.Select(ColumnNames.Key)).Any();

        if (SmallTable.Read(new RecordingSource(path), roots, IsHeader) is not { } table)
            return null;

        bool IsRepeated(string column) => table.Header.Count(name => ColumnNames.Key(name) == column) > 1;
        if (columns.FirstOrDefault(IsRepeated) is { } twice)
            throw new InputException(path, $"it has two columns named {twice}. Remove one.");
        if (table.OverlongRow is { } row)
        {
            throw new InputException(
                path,
                $"the row '{string.Join(',', row)}' has more cells than the header. "
                    + "Write decimals with a point, and quote any cell that holds a comma."
            );
        }

        return new TextTable(table);
    }

    /// <summary>A cell's finite number, with a decimal point or comma. Null if it holds none.</summary>
    public static double? Number(string cell) => Numbers.Parse(cell);

    /// <summary>A cell's text, without the spaces around it. Empty where there is no such column.</summary>
    /// <param name="row">The row's index below the header, from 0.</param>
    /// <param name="column">A name in lower case, of letters and digits alone.</param>
    public string Cell(int row, string column) => _table.Cell(_table.Rows[row], column);
}
