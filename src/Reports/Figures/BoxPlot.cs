using AdhdEeg.Evaluation;

namespace AdhdEeg.Reports.Figures;

/// <summary>One value of a box plot, with the name that it shows under the pointer.</summary>
internal readonly record struct NamedValue(string Name, double Value);

/// <summary>Values as points, with a box from quartile to quartile and a thick line at the median.</summary>
internal static class BoxPlot
{
    /// <summary>Completes "One point a subject,".</summary>
    public const string Key = "with the median, and with the quartiles where there are ten or more.";

    /// <summary>The quartiles of fewer points would look like more evidence than they are.</summary>
    private const int FewestForBox = 10;

    /// <summary>More points than this would hide each other, so an even sample of the sorted values is drawn.</summary>
    private const int MaxPoints = 300;

    // In units of the x axis, on which neighbouring plots are 1 apart.
    private const double BoxHalfWidth = 0.3;
    private const double ScatterWidth = 0.44;

    private const double GoldenRatioFraction = 0.618034;

    /// <summary>Draws the finite values above <paramref name="x"/>.</summary>
    public static void Draw(Panel panel, int x, IEnumerable<NamedValue> values, Pen pointPen)
    {
        var sorted = values.Where(point => double.IsFinite(point.Value)).OrderBy(point => point.Value).ToList();
        if (sorted.Count == 0)
            return;

        foreach (var (index, point) in Spread.Evenly(sorted, MaxPoints).Index())
            panel.Point(x + Scatter(index), point.Value, pointPen, radius: 2.8, tooltip: point.Name);

        var numbers = sorted.ConvertAll(point => point.Value);
        var left = x - BoxHalfWidth;
        var right = x + BoxHalfWidth;
        if (numbers.Count >= FewestForBox)
        {
            var low = Quantile(numbers, 0.25);
            var high = Quantile(numbers, 0.75);
            panel.Series([(left, low), (left, high), (right, high), (right, low), (left, low)], new Pen(Palette.Black));
        }

        var median = Quantile(numbers, 0.5);
        panel.Series([(left, median), (right, median)], new Pen(Palette.Black, Width: 2.5));
    }

    /// <summary>A shift to the side. Steps of the golden ratio keep neighbours apart, with no random choice.</summary>
    private static double Scatter(int index)
    {
        var fraction = (index * GoldenRatioFraction + 0.5) % 1;
        return ScatterWidth * (fraction - 0.5);
    }

    /// <summary>The quantile of ascending values, by linear interpolation.</summary>
    private static double Quantile(List<double> sorted, double share)
    {
        var rank = share * (sorted.Count - 1);
        return double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);
    }
}
