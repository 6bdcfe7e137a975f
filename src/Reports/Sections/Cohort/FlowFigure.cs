using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Cohort;

/// <summary>The way from the recordings that were found to the subjects who were analysed.</summary>
internal sealed class FlowFigure
{
    private const double StemX = 290;
    private const double StageWidth = 340;
    private const double StageHeight = 38;
    private const double BranchLeft = 520;
    private const double BranchWidth = 360;
    private const double Gap = 14;

    private static readonly Pen Outline = new(Palette.Grey, Width: 1.2);

    private readonly Dataset _dataset;

    /// <summary>The recordings that the study did not want.</summary>
    private readonly List<Loss> _unwanted;

    /// <summary>Those that it wanted, and could not use.</summary>
    private readonly List<Loss> _unusable;

    private FlowFigure(Dataset dataset)
    {
        _dataset = dataset;
        _unwanted =
        [
            new("of another task or session", dataset.NotChosen),
            new("of a class outside the contrast", dataset.Contrast?.Outside.Values.Sum() ?? 0),
            new("left out on purpose", dataset.ExcludedOnPurpose.Count),
        ];
        _unwanted.RemoveAll(loss => loss.Recordings == 0);

        var causes = dataset.Excluded.CountBy(exclusion => ExclusionCause.Of(exclusion).Group);
        _unusable =
        [
            .. causes.OrderByDescending(cause => cause.Value).Select(cause => new Loss(cause.Key, cause.Value)),
        ];
    }

    private int Eligible => _dataset.Recordings.Count + _dataset.Excluded.Count;

    private int Found => Eligible + _unwanted.Sum(loss => loss.Recordings);

    public static Figure Build(Dataset dataset, string name, string title)
    {
        var flow = new FlowFigure(dataset);
        const string Caption = "A recording counts once, however many files it has.";
        return new Figure(name, title, Caption, flow.Draw(), Csv.Text("step,recordings", flow.CsvRows()));
    }

    private static double BranchHeight(List<Loss> losses) => (losses.Count + 1) * Svg.LineHeight + Gap;

    private static double StepHeight(List<Loss> losses) => StageHeight + BranchHeight(losses) + 2 * Gap;

    private static void DrawBox(Svg svg, double middleX, double top, double width, string text)
    {
        svg.Rect(new Box(middleX - width / 2, top, width, StageHeight), fill: "#f1f5fa", Outline);
        svg.Lines(middleX, top + StageHeight / 2, Svg.Wrap(text, width - 8), bold: true);
    }

    private static void DrawArrow(Svg svg, double x, double top, double bottom)
    {
        svg.Line(x, top, x, bottom, Outline);
        svg.Path([(x - 4, bottom - 7), (x, bottom), (x + 4, bottom - 7)], Outline, fill: Palette.Grey);
    }

    /// <summary>Draws a stage and what is lost after it, and returns the top of the next.</summary>
    private static double DrawStep(Svg svg, double top, string stage, string lost, List<Loss> losses)
    {
        var branch = new Box(BranchLeft, top + StageHeight + Gap, BranchWidth, BranchHeight(losses));
        DrawBox(svg, StemX, top, StageWidth, stage);
        DrawArrow(svg, StemX, top + StageHeight, top + StepHeight(losses));
        svg.Line(StemX, branch.MiddleY, branch.Left, branch.MiddleY, Outline);
        svg.Rect(branch, Palette.White, Outline);

        var firstLine = branch.Top + (Gap + Svg.LineHeight) / 2;
        svg.Text(
            branch.Left + 12,
            firstLine,
            $"{Number(losses.Sum(loss => loss.Recordings))} {lost}",
            Anchor.Start,
            bold: true
        );
        foreach (var (index, loss) in losses.Index())
        {
            var text = $"{Number(loss.Recordings)} {loss.Reason}";
            svg.Text(branch.Left + 24, firstLine + (index + 1) * Svg.LineHeight, text, Anchor.Start);
        }

        return top + StepHeight(losses);
    }

    private Svg Draw()
    {
        const double Margin = 2;
        const double ForkHeight = 2.5 * Gap;

        var firstStep = _unwanted.Count > 0 ? StepHeight(_unwanted) : 0;
        var svg = new Svg(Svg.FullWidth, firstStep + StepHeight(_unusable) + 2 * StageHeight + ForkHeight + 2 * Margin);
        var top = Margin;
        var stage = $"{Count(Found, "recording")} found";
        if (_unwanted.Count > 0)
        {
            top = DrawStep(svg, top, stage, "not part of the study", _unwanted);
            stage = $"{Count(Eligible, "recording")} eligible";
        }

        top = DrawStep(svg, top, stage, "left out for a fault", _unusable);
        var tallies = ClassTally.Of(_dataset);
        var subjects = Count(tallies.Sum(tally => tally.Subjects), "subject");
        DrawBox(svg, StemX, top, StageWidth, $"{Count(_dataset.Recordings.Count, "recording")} of {subjects} analysed");
        foreach (var (index, tally) in tallies.Index())
        {
            var x = StemX + (index == 0 ? -140 : 140);
            var bottom = top + StageHeight;
            svg.Path([(StemX, bottom), (StemX, bottom + Gap), (x, bottom + Gap)], Outline);
            DrawArrow(svg, x, bottom + Gap, bottom + ForkHeight);
            DrawBox(svg, x, bottom + ForkHeight, width: 260, $"{tally.Class}: {Count(tally.Subjects, "subject")}");
        }

        return svg;
    }

    private IEnumerable<object?[]> CsvRows()
    {
        yield return ["found", Found];
        foreach (var loss in _unwanted.Concat(_unusable))
            yield return [loss.Reason, loss.Recordings];
        yield return ["analysed", _dataset.Recordings.Count];
    }

    private sealed record Loss(string Reason, int Recordings);
}
