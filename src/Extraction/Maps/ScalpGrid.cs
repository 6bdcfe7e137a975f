using System.Text.RegularExpressions;

namespace AdhdEeg.Extraction.Maps;

/// <summary>The 10-10 system as a 9 x 9 grid, with the nose at the top, on which one value for each electrode becomes a map.</summary>
public sealed partial class ScalpGrid(IReadOnlyList<string> electrodes)
{
    public const int Side = 9;

    private const string Columns = "7531z2468";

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

    private readonly int[] _cells =
    [
        .. electrodes.Select(name =>
            Name().Match(name) is { Success: true, Groups: var parts }
            && Array.FindIndex(Rows, row => row.Contains(parts[1].Value)) is >= 0 and var row
                ? row * Side + Columns.IndexOf(parts[2].Value, StringComparison.Ordinal)
                : -1
        ),
    ];

    /// <summary>The electrodes that have no cell, and so are left out.</summary>
    public IReadOnlyList<string> OffGrid => [.. electrodes.Where((_, electrode) => _cells[electrode] < 0)];

    /// <summary>Scales the values to 0-1 across the electrodes, and fills every cell from its neighbours. Null where no value is defined.</summary>
    public float[]? Map(ReadOnlySpan<float> values)
    {
        var grid = Enumerable.Repeat(float.NaN, Side * Side).ToArray();
        for (var electrode = 0; electrode < values.Length; electrode++)
            if (_cells[electrode] >= 0 && float.IsFinite(values[electrode]))
                grid[_cells[electrode]] = values[electrode];
        if (grid.All(float.IsNaN))
            return null;

        var (least, most) = (grid.Where(float.IsFinite).Min(), grid.Where(float.IsFinite).Max());
        grid = Array.ConvertAll(grid, value => (value - least) / (most > least ? most - least : 1));
        while (grid.Any(float.IsNaN))
        {
            var before = grid;
            grid =
            [
                .. before.Select(
                    (value, cell) =>
                        float.IsNaN(value)
                            ? Around(cell)
                                .Select(other => before[other])
                                .Where(float.IsFinite)
                                .DefaultIfEmpty(float.NaN)
                                .Average()
                            : value
                ),
            ];
        }

        return grid;
    }

    /// <summary>A map as a square of levels from 0 to 255, the top row first, by bilinear interpolation between the cells' centres.</summary>
    public static byte[] Enlarge(float[] grid, int side)
    {
        var (levels, line) = (new byte[side * side], new float[Side]);
        (int Cell, float Share)[] places =
        [
            .. Enumerable
                .Range(0, side)
                .Select(pixel => pixel * (Side - 1f) / (side - 1))
                .Select(place => (Math.Min(Side - 2, (int)place), place - Math.Min(Side - 2, (int)place))),
        ];
        for (var y = 0; y < side; y++)
        {
            for (var column = 0; column < Side; column++)
                line[column] = float.Lerp(
                    grid[places[y].Cell * Side + column],
                    grid[(places[y].Cell + 1) * Side + column],
                    places[y].Share
                );
            for (var x = 0; x < side; x++)
                levels[y * side + x] = (byte)(
                    255 * float.Lerp(line[places[x].Cell], line[places[x].Cell + 1], places[x].Share) + 0.5f
                );
        }

        return levels;
    }

    private static IEnumerable<int> Around(int cell) =>
        new[]
        {
            cell - Side,
            cell + Side,
            cell % Side > 0 ? cell - 1 : -1,
            cell % Side < Side - 1 ? cell + 1 : -1,
        }.Where(other => other is >= 0 and < Side * Side);

    [GeneratedRegex("^([A-Z][A-Zp]?)([1-8z])$")]
    private static partial Regex Name();
}
