using System.Globalization;

namespace AdhdEeg.Reports.Figures;

/// <summary>A marked value on an axis.</summary>
internal readonly record struct Tick(double Value, string Label);

/// <summary>A linear scale. Its title names the unit.</summary>
internal sealed record Axis(string Title, double From, double To, IReadOnlyList<Tick> Ticks)
{
    /// <summary>Values that differ by less than this share count as equal, as rounding may have parted them.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The room that the widest tick label takes.</summary>
    public double LabelWidth => Ticks.Count == 0 ? 0 : Ticks.Max(tick => Svg.TextWidth(tick.Label));

    /// <summary>Exactly this range, with round ticks. An empty range is widened.</summary>
    /// <param name="steps">The most steps from tick to tick that the range may hold.</param>
    /// <param name="minStep">The smallest step, such as 1 for an axis of counts.</param>
    public static Axis Between(string title, double from, double to, int steps = 5, double minStep = 0)
    {
        var hasWidth = to > from;
        if (!hasWidth)
            (from, to) = double.IsFinite(from) ? (from - 0.5, from + 0.5) : (0, 1);

        var step = Math.Max(minStep, RoundStep((to - from) / steps));
        var firstMultiple = Math.Ceiling(from / step - Tolerance);
        var lastMultiple = Math.Floor(to / step + Tolerance);
        var ticks = new Tick[(int)(lastMultiple - firstMultiple) + 1];
        for (var index = 0; index < ticks.Length; index++)
        {
            var value = (firstMultiple + index) * step;
            ticks[index] = new Tick(value, FormatTick(value));
        }

        return new Axis(title, from, to, ticks);
    }

    /// <summary>The range of a share or a probability.</summary>
    public static Axis ZeroToOne(string title) => Between(title, 0, 1);

    /// <summary>A range with round ends that holds every finite value.</summary>
    public static Axis Around(string title, IEnumerable<double> values, int steps = 5)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        var min = finite.Min();
        var max = finite.Max();
        var isConstant = max - min <= Tolerance * Math.Abs(max);
        if (isConstant)
        {
            var margin = Math.Max(0.5, Math.Abs(min) / 10);
            return Between(title, min - margin, min + margin, steps);
        }

        // Rounding outwards can add a step at each end.
        var step = RoundStep((max - min) / steps);
        var from = Math.Floor(min / step) * step;
        var to = Math.Ceiling(max / step) * step;
        return Between(title, from, to, steps + 2, minStep: step);
    }

    /// <summary>A range with zero in its middle that holds every finite value, for differences.</summary>
    public static Axis AroundZero(string title, IEnumerable<double> values) =>
        Around(title, values.SelectMany(value => new[] { value, -value }), steps: 4);

    /// <summary>One place for each name, at 0, 1, 2 and so on.</summary>
    /// <param name="downwards">Whether the first name is at the top of a vertical axis.</param>
    public static Axis Categories(IReadOnlyList<string> names, string title = "", bool downwards = false)
    {
        const double beforeFirst = -0.5;
        var afterLast = Math.Max(1, names.Count) - 0.5;
        var ticks = names.Select((name, index) => new Tick(index, name)).ToList();
        return downwards
            ? new Axis(title, afterLast, beforeFirst, ticks)
            : new Axis(title, beforeFirst, afterLast, ticks);
    }

    /// <summary>The same scale with no title or labels, for the inner panels of a grid.</summary>
    public Axis WithoutText() => this with { Title = "", Ticks = [.. Ticks.Select(tick => tick with { Label = "" })] };

    /// <summary>Where a value lies, from 0 at <see cref="From"/> to 1 at <see cref="To"/>.</summary>
    public double Position(double value) => (value - From) / (To - From);

    /// <summary>Six digits hide rounding errors, and a true minus sign replaces the hyphen.</summary>
    private static string FormatTick(double value) =>
        value.ToString("G6", CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>The least of 1, 2 and 5 times a power of ten that is not under <paramref name="rough"/>.</summary>
    private static double RoundStep(double rough)
    {
        var powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var mantissa = rough / powerOfTen;
        var roundMantissa = mantissa switch
        {
            <= 1.000001 => 1,
            <= 2.000001 => 2,
            <= 5.000001 => 5,
            _ => 10,
        };
        return powerOfTen * roundMantissa;
    }
}
