using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class ClassChartTests
{
    private static readonly ClassLabels Labels = new(contrast: null);
    private static readonly SubjectValue[] Values = [new("ada", Diagnosis.Control, 0), new("ben", Diagnosis.Adhd, 10)];

    [Fact]
    public void A_subject_s_point_stands_above_their_class()
    {
        var figure = ClassChart.Create("name", "", "", Labels, [new Quantity("Hum", Values)]);

        var drawing = new Drawing(figure);
        var control = Assert.Single(drawing.Elements("circle"));
        Assert.Equal("ada", control.Parent!.Value);
        Assert.Equal(drawing.Text("Control").Number("x"), control.Number("cx"));
        Assert.Equal(["Hum,ada,Control,0", "Hum,ben,ADHD,10"], figure.CsvLines());
    }

    [Fact]
    public void A_fourth_panel_starts_a_second_row()
    {
        var figure = ClassChart.Create("name", "", "", Labels, [.. Enumerable.Repeat(new Quantity("", Values), 4)]);

        var frames = new Drawing(figure).Elements("rect").Where(rect => rect.Get("fill") == "none");
        var corners = frames.Select(frame => (frame.Number("x"), frame.Number("y")));
        Assert.Equal([(68, 12), (368, 12), (668, 12), (68, 242)], corners);
        Assert.Equal(460, figure.Drawing.Height);
    }
}
