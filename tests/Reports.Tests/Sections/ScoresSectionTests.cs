using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Sections.Scores;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class ScoresSectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Each_metric_is_under_its_heading()
    {
        var lines = Build(new MadeRun()).Table("All metrics, with ADHD as the positive class").Lines();

        // 3 true positives, 1 false negative, 2 false positives and 4 true negatives. The squared errors sum to 1.828.
        Assert.Equal("Protocol|Of|Accuracy (95 %)|Larger class|AUC|Sens.|Spec.|Bal.|Prec.|FDR|F1|Brier", lines[0]);
        Assert.Equal(
            "Subject-wise|10 subjects|70.0 (39.7–89.2)|60.0|0.792|75.0|66.7|70.8|60.0|40.0|0.67|0.183",
            lines[1]
        );
        Assert.StartsWith("Subject-wise|30 examples|70.0 (", lines[2], StringComparison.Ordinal);
        Assert.Equal(3, lines.Count);
    }

    [Fact]
    public void A_sweep_has_a_row_for_each_cell_without_the_settings_that_it_ignores()
    {
        var run = new MadeRun("covariance", "model.name=tree,lda", "model.max_splits=[5,9]");

        Assert.Equal(
            [
                "Name|Max splits|Subjects (95 %)|AUC|Examples|Fit (s)|Test (s)|",
                "tree|5|70.0 (39.7–89.2)|0.792|70.0|1.5|0.25|best",
                "tree|9|30.0 (10.8–60.3)|0.208|30.0|1.5|0.25|",
                "lda|–|30.0 (10.8–60.3)|0.208|30.0|1.5|0.25|",
                "lda|–|30.0 (10.8–60.3)|0.208|30.0|1.5|0.25|",
            ],
            Build(run).Table("The sweep").Lines()
        );
    }

    [Fact]
    public void The_confusion_matrix_has_diagnoses_in_rows_with_each_row_s_shares()
    {
        var figure = Build(new MadeRun()).Figure("confusion");

        Assert.Equal(["ADHD,ADHD,3", "ADHD,Control,1", "Control,ADHD,2", "Control,Control,4"], figure.CsvLines());
        var drawing = new Drawing(figure);
        string[] shares = ["75.0\u00a0%", "25.0\u00a0%", "33.3\u00a0%", "66.7\u00a0%"];
        Assert.Equal(shares, drawing.Texts.Where(text => text.EndsWith('%')));
        Assert.True(drawing.Text("1").Number("x") > drawing.Text("2").Number("x"));
        Assert.True(drawing.Text("1").Number("y") < drawing.Text("2").Number("y"));
    }

    [Fact]
    public void Subjects_are_ranked_and_marked_by_their_true_class()
    {
        var figure = Build(new MadeRun()).Figure("subjects");

        Assert.Equal(["kid-j,Control,0.0625", "kid-i,Control,0.125", "kid-d,ADHD,0.25"], figure.CsvLines()[..3]);
        var points = new Drawing(figure).Elements("title").Select(tooltip => tooltip.Parent!).ToList();
        var marked = points.Where(point => point.Elements().Any(mark => mark.Get("fill") == Palette.Vermilion));
        Assert.Equal(
            ["kid-d: 0.250", "kid-c: 0.625", "kid-b: 0.750", "kid-a: 0.875"],
            marked.Select(point => point.Value)
        );
    }

    [Fact]
    public void The_ROC_over_subjects_turns_where_their_classes_change()
    {
        var lines = Build(new MadeRun()).Figure("roc").CsvLines();

        // From the highest score down, the classes are A A C A C C C A C C.
        Assert.Contains("Subjects,2,0,0.5", lines);
        Assert.Contains("Subjects,2,0.16666666666666666,0.75", lines);
        Assert.Contains("Subjects,2,0.6666666666666666,1", lines);
    }

    [Fact]
    public void Calibration_bins_subjects_and_puts_certainty_in_the_last_bin()
    {
        LabelledScore[] subjects = [new(0, true, 1), new(1, false, 0.875), new(2, false, 0.125)];

        var figure = ScoreFigures.Calibration(subjects, new ClassLabels(contrast: null));

        Assert.Equal(["Subjects,1,0.125,0", "Subjects,1,0.9375,0.5"], figure.CsvLines());
        Assert.Contains("of which 2 hold 1 and 2.", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void Shuffled_scores_are_drawn_as_their_cumulative_share()
    {
        var figure = Build(new MadeRun("covariance", "evaluate.permutations=2")).Figure("permutations");

        Assert.Equal(["Shuffled,1,0.625,0.5", "Shuffled,1,0.875,1"], figure.CsvLines()[..2]);
        Assert.StartsWith("Real,2,0.791", figure.CsvLines()[2], StringComparison.Ordinal);
    }

    [Fact]
    public void Each_fold_of_each_repeat_has_its_own_scores()
    {
        // The second fold finds nobody with ADHD, and so gets only its three controls right.
        var run = new MadeRun("covariance", "evaluate.repeats=2")
        {
            ChangeFit = (unit, fit) =>
                unit.Fold == 1
                    ? fit with
                    {
                        Test = fit.Test with { Probabilities = new float[fit.Test.Probabilities.Length] },
                    }
                    : fit,
        };

        var lines = Build(run).Figure("folds").CsvLines();

        Assert.Equal(4, lines.Length);
        Assert.Equal("2,0.6,0.5,0,1", lines[1]);
        Assert.Equal("4,0.6,0.5,0,1", lines[3]);
    }

    [Fact]
    public void Folds_of_one_subject_are_not_drawn()
    {
        var blocks = Build(new MadeRun("covariance", "evaluate.split=leave-one-out"));
        Assert.Equal(["roc", "confusion", "subjects", "calibration"], blocks.FigureNames());
    }

    public void Dispose() => _folder.Dispose();

    private List<Block> Build(MadeRun run) => [.. ScoresSection.Build(run.Input(_folder))];
}
