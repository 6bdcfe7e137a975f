using System.Text;
using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The first cells of one column of a table.</summary>
internal sealed partial class CellColumn
{
    private const int FewCodes = 10;

    public CellColumn(IReadOnlyList<string> cells)
    {
        var filled = cells.Count(cell => !IsMissing(cell));
        var texts = cells.Where(cell => cell != "" && !TableLayout.IsNumber(cell)).ToList();
        var mostlyText = 2 * texts.Count > filled;
        IsEmpty = filled == 0;
        HoldsNumbers = !IsEmpty && !mostlyText;
        HoldsTimesOfDay = mostlyText && 2 * texts.Count(TimesOfDay.IsTime) > filled;
        var distinct = cells.Distinct().Count();
        NeverRepeats = cells.Count > 1 && distinct == cells.Count;
        Profile = ColumnProfile.Of(cells.Select(NumberIn));
        GroupsThousands = HoldsNumbers && HasThousands(cells);
        HoldsFewCodes = distinct <= FewCodes && Profile.HoldsWholeNumbers;
    }

    /// <summary>Whether every cell is blank or says that its value is missing.</summary>
    public bool IsEmpty { get; }

    public bool HoldsNumbers { get; }

    public bool HoldsTimesOfDay { get; }

    public bool HoldsText => !IsEmpty && !HoldsNumbers && !HoldsTimesOfDay;

    public bool NeverRepeats { get; }

    /// <summary>Whether it takes a few whole values, as a column of conditions or answers does.</summary>
    public bool HoldsFewCodes { get; }

    /// <summary>Whether whole numbers such as 809 stand among such as 1,303, which is then no fraction.</summary>
    public bool GroupsThousands { get; }

    public ColumnProfile Profile { get; }

    public ColumnLook Look => HoldsTimesOfDay ? ColumnLook.WallClock : Profile.Look;

    private static bool HasThousands(IReadOnlyList<string> cells)
    {
        var hundreds = cells.Count(Hundreds().IsMatch);
        var thousands = cells.Count(Thousands().IsMatch);
        var small = cells.Count(cell => cell.TrimStart('-').Length <= 2);
        return hundreds >= 3 && thousands > 0 && hundreds + thousands + small == cells.Count;
    }

    [GeneratedRegex("^-?[0-9]{3}$")]
    private static partial Regex Hundreds();

    [GeneratedRegex("^-?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    private static double NumberIn(string cell) =>
        Numbers.TryParseSample(Encoding.UTF8.GetBytes(cell), out var number) ? number : double.NaN;

    private static bool IsMissing(string cell) =>
        cell == "" || (Numbers.TryParseSample(Encoding.UTF8.GetBytes(cell), out var number) && double.IsNaN(number));
}
