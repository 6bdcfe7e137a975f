using System.Globalization;

namespace AdhdEeg.Studies.Resolution;

/// <summary>One column of a labels table, and what kind of values it holds.</summary>
public sealed class TableColumn
{
    /// <summary>What the subjects with a blank cell are called, as a batch or a subgroup.</summary>
    public const string NotGiven = "(not given)";

    /// <summary>These are often numbered, and their numbers have no order.</summary>
    private static readonly string[] CategoryNames = ["site", "centre", "center", "family", "school", "device"];

    /// <param name="name">Its name, in any letter case.</param>
    /// <param name="rows">The cells of each subject or recording, by lower-case column name.</param>
    public TableColumn(string name, IEnumerable<IReadOnlyDictionary<string, string>> rows)
        : this(
            name.ToLowerInvariant(),
            [.. rows.Select(row => row.GetValueOrDefault(name.ToLowerInvariant()))],
            isCategory: false
        ) { }

    private TableColumn(string name, IReadOnlyList<string?> cells, bool isCategory)
    {
        Name = name;
        Cells = cells;
        HoldsOnlyNumbers = Cells.All(cell => cell is null || ParseNumber(cell) is not null);
        IsQuantity = HoldsOnlyNumbers && !isCategory && !CategoryNames.Contains(Name);
    }

    public string Name { get; }

    /// <summary>A cell for each row, which is null where it is blank.</summary>
    public IReadOnlyList<string?> Cells { get; }

    public bool HoldsOnlyNumbers { get; }

    /// <summary>Whether it measures something, as age does and a site's number does not.</summary>
    public bool IsQuantity { get; }

    /// <summary>A cell such as "#VALUE!" in a column that is mostly of numbers, or null.</summary>
    public string? StrayText
    {
        get
        {
            var texts = Levels.Where(level => ParseNumber(level) is null).ToList();
            var numbers = Levels.Count - texts.Count;
            return numbers > 2 * texts.Count ? texts.FirstOrDefault() : null;
        }
    }

    /// <summary>Each cell as a number, or null.</summary>
    public IReadOnlyList<double?> Numbers => field ??= [.. Cells.Select(ParseNumber)];

    /// <summary>Each cell as a category. Cells that differ only in letter case take the first one's spelling.</summary>
    public IReadOnlyList<string?> Categories => field ??= Respell(Cells);

    /// <summary>The categories that occur, with 2 before 10.</summary>
    public IReadOnlyList<string> Levels =>
        field ??= [.. Categories.OfType<string>().Distinct().OrderByName(level => level)];

    /// <summary>Every column that any of the rows has, in alphabetical order.</summary>
    public static List<TableColumn> All(IReadOnlyList<IReadOnlyDictionary<string, string>> rows)
    {
        var names = rows.SelectMany(row => row.Keys).Distinct().Order(StringComparer.Ordinal);
        return [.. names.Select(name => new TableColumn(name, rows))];
    }

    /// <summary>The same cells, where any numbers are only names.</summary>
    public TableColumn AsCategories() => new(Name, Cells, isCategory: true);

    private static double? ParseNumber(string? cell)
    {
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private static List<string?> Respell(IReadOnlyList<string?> cells)
    {
        var spellings = cells.OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. cells.Select(cell => cell is not null && spellings.TryGetValue(cell, out var first) ? first : null)];
    }
}
