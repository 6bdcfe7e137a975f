using System.Text;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The first cells of one column of a table.</summary>
internal sealed class CellColumn
{
    private const int FewCodes = 10;

    public CellColumn(IReadOnlyList<string> cells)
    {
        var numbers = cells.Select(NumberIn).ToList();
        var filled = cells.Count(cell => !IsMissing(cell));
        var texts = cells.Where((cell, row) => !IsMissing(cell) && double.IsNaN(numbers[row])).ToList();
        var mostlyText = 2 * texts.Count > filled;
        IsEmpty = filled == 0;
        HoldsNumbers = !IsEmpty && !mostlyText;
        HoldsTimesOfDay = mostlyText && 2 * texts.Count(TimesOfDay.IsTime) > filled;
        var distinct = cells.Distinct().Count();
        NeverRepeats = cells.Count > 1 && distinct == cells.Count;
        Profile = ColumnProfile.Of(numbers);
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

    public ColumnProfile Profile { get; }

    public ColumnLook Look => HoldsTimesOfDay ? ColumnLook.WallClock : Profile.Look;

    private static double NumberIn(string cell) =>
        Numbers.TryParseSample(Encoding.UTF8.GetBytes(cell), out var number) ? number : double.NaN;

    private static bool IsMissing(string cell) =>
        cell == "" || (Numbers.TryParseSample(Encoding.UTF8.GetBytes(cell), out var number) && double.IsNaN(number));
}
