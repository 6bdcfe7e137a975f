using System.Globalization;

namespace AdhdEeg.Studies.Resolution;

/// <summary>Reads a column of dates, which may be followed by times.</summary>
public static class DateColumn
{
    /// <summary>The ways to write a day. A whole column keeps to one of them.</summary>
    private static readonly string[][] DayForms =
    [
        ["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyy-MM"],
        ["d.M.yyyy", "d/M/yyyy", "d-M-yyyy", "d.M.yy", "d/M/yy"],
        ["M/d/yyyy", "M-d-yyyy", "M/d/yy"],
        ["d MMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy"],
    ];

    private static readonly string[] TimeForms = ["", " H:mm", " H:mm:ss.FFFFFFFK", "'T'H:mm", "'T'H:mm:ss.FFFFFFFK"];

    private static readonly string[] AllForms = WithTimes([.. DayForms.SelectMany(forms => forms)]);

    /// <summary>Whether any cell is a date. No such column is shown, since a date can identify a child.</summary>
    /// <remarks>A number such as 20240309 counts only where all the column's numbers could be dates.</remarks>
    public static bool HoldsAny(TableColumn column) =>
        column.HoldsOnlyNumbers
            ? column.Levels.Count > 0 && column.Levels.All(cell => Parse(cell, ["yyyyMMdd"]) is not null)
            : column.Levels.Any(IsDate);

    internal static bool IsDate(string cell) => Parse(cell, AllForms) is not null;

    /// <summary>Each way to read all the cells. 03/04/2020 has two, unless another cell rules one out.</summary>
    internal static IEnumerable<List<DateTime?>> Readings(TableColumn column)
    {
        foreach (var formats in DayForms.Select(WithTimes))
        {
            if (column.Levels.All(cell => Parse(cell, formats) is not null))
                yield return [.. column.Cells.Select(cell => Parse(cell, formats))];
        }
    }

    private static string[] WithTimes(string[] days) =>
        [.. days.SelectMany(day => TimeForms.Select(time => day + time))];

    private static DateTime? Parse(string? cell, string[] formats)
    {
        var style = DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(cell, formats, CultureInfo.InvariantCulture, style, out var date) ? date : null;
    }
}
