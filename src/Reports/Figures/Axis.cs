using System.Globalization;

namespace AdhdEeg.Reports.Figures;

/// <summary>A linear scale. Its title names the unit.</summary>
internal sealed record Axis(string Title, double From, double To, IReadOnlyList<(double Value, string Label)> Ticks)
{
    /// <summary>The room that the widest tick label takes.</summary>
    public double LabelWidth => Ticks.Select(tick => Svg.WidthOf(tick.Label)).DefaultIfEmpty().Max();

    /// <summary>The same scale without text, for the inner panels of a grid.</summary>
    public Axis Bare => this with { Title = "", Ticks = [.. Ticks.Select(tick => (tick.Value, ""))] };

    /// <summary>Exactly this range, with at most about <paramref name="steps"/> steps between round ticks.</summary>
    public static Axis Between(string title, double from, double to, int steps = 5, double leastStep = 0)
    {
        if (!(to > from))
            (from, to) = double.IsFinite(from) ? (from - 0.5, from + 0.5) : (0, 1);
        var step = Math.Max(leastStep, RoundStep((to - from) / steps));
        var first = Math.Ceiling(from / step - 1e-9);
        var ticks = Enumerable
            .Range(0, (int)(Math.Floor(to / step + 1e-9) - first) + 1)
            .Select(index => (first + index) * step + 0.0);
        return new Axis(
            title,
            from,
            to,
            [.. ticks.Select(value => (value, value.ToString("G6", CultureInfo.InvariantCulture).Replace('-', '−')))]
        );
    }

    /// <summary>A range with round ends that holds every finite value.</summary>
    public static Axis Around(string title, IEnumerable<double> values, int steps = 5)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (least, most) = (finite.Min(), finite.Max());
        if (most - least <= 1e-9 * Math.Abs(most))
            return Between(
                title,
                least - Math.Max(0.5, Math.Abs(least) / 10),
                least + Math.Max(0.5, Math.Abs(least) / 10),
                steps
            );
        var step = RoundStep((most - least) / steps);
        return Between(title, Math.Floor(least / step) * step, Math.Ceiling(most / step) * step, steps + 2, step);
    }

    /// <summary>One place for each name, at 0, 1, 2 and so on. With <paramref name="downwards"/>, the first is at the top.</summary>
    public static Axis Of(IReadOnlyList<string> names, string title = "", bool downwards = false)
    {
        var (first, last) = (-0.5, Math.Max(1, names.Count) - 0.5);
        return new Axis(
            title,
            downwards ? last : first,
            downwards ? first : last,
            [.. names.Select((name, index) => ((double)index, name))]
        );
    }

    /// <summary>Where a value lies, from 0 at <see cref="From"/> to 1 at <see cref="To"/>.</summary>
    public double Position(double value) => (value - From) / (To - From);

    /// <summary>The least of 1, 2 and 5 times a power of ten that is not under <paramref name="rough"/>.</summary>
    private static double RoundStep(double rough)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power
            * (rough / power) switch
            {
                <= 1.000001 => 1,
                <= 2.000001 => 2,
                <= 5.000001 => 5,
                _ => 10,
            };
    }
}
