using System.Text.RegularExpressions;

namespace AdhdEeg.Extraction.Maps;

/// <summary>
/// The 10-10 system as a 9 x 9 grid with the nose at the top, on which one value for each electrode becomes a map.
/// </summary>
public sealed partial class ScalpGrid(IReadOnlyList<string> electrodes)
{
    public const int Side = 9;

    /// <summary>The last character of an electrode's name, from left to right.</summary>
    private const string Columns = "7531z2468";

    /// <summary>The rest of its name, from front to back.</summary>
    private static readonly string[][] Rows =
    [
        ["Fp"],
        ["AF"],
        ["F"],
        ["FC", "FT"],
        ["C", "T"],
        ["CP", "TP"],
        ["P"],
        ["PO"],
        ["O"],
    ];

    private readonly int?[] _cells = [.. electrodes.Select(FindCell)];

    /// <summary>The electrodes that have no cell, and so are left out.</summary>
    public IReadOnlyList<string> OffGrid => [.. electrodes.Where((_, electrode) => _cells[electrode] is null)];

    /// <summary>
    /// Scales the values to 0-1 across the electrodes, and fills every other cell from its neighbours. Null where no
    /// value is defined.
    /// </summary>
    public float[]? Map(ReadOnlySpan<float> values)
    {
        var grid = new float[Side * Side];
        Array.Fill(grid, float.NaN);
        for (var electrode = 0; electrode < values.Length; electrode++)
        {
            if (_cells[electrode] is { } cell && float.IsFinite(values[electrode]))
                grid[cell] = values[electrode];
        }

        var defined = Array.FindAll(grid, float.IsFinite);
        if (defined.Length == 0)
            return null;
        var least = defined.Min();
        var most = defined.Max();
        var range = most > least ? most - least : 1;
        grid = Array.ConvertAll(grid, value => (value - least) / range);

        while (grid.Any(float.IsNaN))
            grid = SpreadOneCell(grid);
        return grid;
    }

    /// <summary>
    /// A map as a square of levels from 0 to 255, top row first, by bilinear interpolation between the cells' centres.
    /// </summary>
    public static byte[] Enlarge(float[] grid, int side)
    {
        var places = Enumerable.Range(0, side).Select(pixel => PlaceOnGrid(pixel, side)).ToArray();
        var levels = new byte[side * side];
        var line = new float[Side];
        for (var y = 0; y < side; y++)
        {
            var (row, down) = places[y];
            for (var column = 0; column < Side; column++)
                line[column] = float.Lerp(grid[row * Side + column], grid[(row + 1) * Side + column], down);
            for (var x = 0; x < side; x++)
            {
                var (column, across) = places[x];
                var value = float.Lerp(line[column], line[column + 1], across);
                levels[y * side + x] = (byte)(255 * value + 0.5f);
            }
        }

        return levels;
    }

    private static int? FindCell(string electrode)
    {
        var name = RowAndColumn().Match(electrode);
        if (!name.Success)
            return null;
        var row = Array.FindIndex(Rows, stems => stems.Contains(name.Groups[1].Value));
        var column = Columns.IndexOf(name.Groups[2].Value, StringComparison.Ordinal);
        return row < 0 ? null : row * Side + column;
    }

    /// <summary>The cell at or before a pixel along one axis, and the pixel's share of the way to the next.</summary>
    private static (int Cell, float Share) PlaceOnGrid(int pixel, int side)
    {
        var place = pixel * (Side - 1f) / (side - 1);
        var cell = Math.Min(Side - 2, (int)place);
        return (cell, place - cell);
    }

    /// <summary>A copy in which each empty cell that has filled neighbours takes their mean.</summary>
    private static float[] SpreadOneCell(float[] grid)
    {
        var spread = grid.ToArray();
        for (var cell = 0; cell < grid.Length; cell++)
        {
            if (!float.IsNaN(grid[cell]))
                continue;
            var filled = Neighbours(cell).Select(neighbour => grid[neighbour]).Where(float.IsFinite);
            spread[cell] = filled.DefaultIfEmpty(float.NaN).Average();
        }

        return spread;
    }

    private static IEnumerable<int> Neighbours(int cell)
    {
        var (row, column) = Math.DivRem(cell, Side);
        if (row > 0)
            yield return cell - Side;
        if (row < Side - 1)
            yield return cell + Side;
        if (column > 0)
            yield return cell - 1;
        if (column < Side - 1)
            yield return cell + 1;
    }

    [GeneratedRegex("^([A-Z][A-Zp]?)([1-8z])$")]
    private static partial Regex RowAndColumn();
}
