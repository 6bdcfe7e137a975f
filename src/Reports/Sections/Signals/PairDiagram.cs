using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>The pairs of electrodes whose coupling is measured, with a head for each set of them.</summary>
internal static class PairDiagram
{
    private const double Height = 400;
    private const double HeadRadius = 164;
    private const double DiscRadius = 13;
    private const int ArcSteps = 16;

    /// <summary>
    /// How far an arc bows out, as a share of its length. That takes it round the electrodes between.
    /// </summary>
    private const double Bow = 0.13;

    private static readonly Pen Used = new(Palette.Navy, Width: 2.2);
    private static readonly Pen Unused = new(Palette.Grey, Width: 1.2, Dashed: true);

    /// <param name="used">The pairs that the model learns from.</param>
    public static Figure Build(IReadOnlyList<string> electrodes, IReadOnlyList<ElectrodePair> used)
    {
        var pairs = ElectrodePairs.In(electrodes);
        var sets = pairs.GroupBy(pair => pair.Set).ToList();
        var svg = new Svg(sets.Count > 1 ? Svg.FullWidth : Svg.HalfWidth, Height);
        foreach (var (index, set) in sets.Index())
        {
            var x = (index + 0.5) * svg.Width / sets.Count;
            var head = new Head(x, y: 224, HeadRadius, electrodes);
            svg.Text(x, 16, $"{Wording.Capitalise(set.Key)} pairs", bold: true);
            head.Draw(svg);
            head.LabelSides(svg);
            foreach (var pair in set)
                svg.Path(
                    Arc(head, electrodes[pair.First], electrodes[pair.Second]),
                    used.Contains(pair) ? Used : Unused
                );
            foreach (var electrode in electrodes.Where(Head.HasPlaceFor))
                DrawElectrode(svg, head, electrode);
        }

        var rows = pairs.Select(pair => new object?[] { pair.Name, pair.Set, used.Contains(pair) });
        return new Figure(
            Name: "pairs",
            Title: "The pairs of electrodes",
            Caption: "The model learns from those with a solid line. A dashed one is measured and not used.",
            svg,
            Csv.Text("pair,set,used", rows)
        );
    }

    private static void DrawElectrode(Svg svg, Head head, string electrode)
    {
        var (x, y) = head.PixelOf(electrode);
        svg.Circle(x, y, DiscRadius, Palette.White, Palette.Frame);
        svg.Text(x, y, electrode, size: 10.5);
    }

    /// <summary>A parabola between two electrodes. Those of the two sides of the head mirror each other.</summary>
    private static IEnumerable<(double X, double Y)> Arc(Head head, string first, string second)
    {
        var from = head.PixelOf(first);
        var to = head.PixelOf(second);
        var isOnTheRight = from.X + to.X > 2 * head.Bounds.MiddleX + 1;
        var isAcrossTheBack = Math.Min(from.Y, to.Y) > head.Bounds.MiddleY + 1;
        var side = isOnTheRight || isAcrossTheBack ? -1 : 1;
        for (var step = 0; step <= ArcSteps; step++)
        {
            var along = (double)step / ArcSteps;
            var aside = side * Bow * 4 * along * (1 - along);
            var x = double.Lerp(from.X, to.X, along) + aside * (to.Y - from.Y);
            var y = double.Lerp(from.Y, to.Y, along) - aside * (to.X - from.X);
            yield return (x, y);
        }
    }
}
