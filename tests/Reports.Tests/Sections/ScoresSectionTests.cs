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
        var blocks = Build(new MadeRun());
        var lines = blocks.Table("The main metrics, with ADHD as the positive class").Lines();

        // 3 true positives, 1 false negative, 2 false positives and 4 true negatives. The squared errors sum to 1.828.
        Assert.Equal("Protocol|Of|Accuracy|AUC|Sensitivity|Specificity", lines[0]);
        Assert.StartsWith("Subject-wise|10 subjects|70.0 (39.7–89.2)|0.792 (0.", lines[1], StringComparison.Ordinal);
        Assert.EndsWith("|75.0 (30.1–95.4)|66.7 (30.0–90.3)", lines[1], StringComparison.Ordinal);
        Assert.StartsWith("Subject-wise|30 examples|70.0 (", lines[2], StringComparison.Ordinal);
        Assert.Equal(3, lines.Count);
        Assert.Equal(
            [
                "Protocol|Of|Larger class|Balanced accuracy|Precision|FDR|F1|Brier",
                "Subject-wise|10 subjects|60.0|70.8|60.0|40.0|0.67|0.183",
            ],
            blocks.Table("Further metrics").Lines()[..2]
        );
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
        var figure = Build(new MadeRun("covariance", "evaluate.repeats=3")).Figure("roc");

        // From the highest score down, the classes are A A C A C C C A C C.
        double Sensitivity(string rate) => figure.CsvValues($"Subjects,2,{rate}")[0];
        string[] rates = ["0.165", "0.17", "0.665", "0.67"];
        Assert.Equal([0.5, 0.75, 0.75, 1], rates.Select(rate => Math.Round(Sensitivity(rate), 9)));

        // The repeats make one curve, which lies within its band.
        Assert.Single(new Drawing(figure).Elements("polygon"));
        var (low, high) = (figure.CsvValues("Subjects,2,0.3")[1], figure.CsvValues("Subjects,2,0.3")[2]);
        Assert.InRange(0.75, low + 0.1, high - 0.1);
    }

    [Fact]
    public void The_confusion_matrix_of_repeats_counts_whole_subjects()
    {
        // The second repeat calls nobody ADHD, which halves every subject's mean probability.
        var run = new MadeRun("covariance", "evaluate.repeats=2")
        {
            ChangeFit = (unit, fit) =>
                unit.Repeat == 1
                    ? fit with
                    {
                        Test = fit.Test with { Probabilities = new float[fit.Test.Probabilities.Length] },
                    }
                    : fit,
        };

        Assert.Equal(
            ["ADHD,ADHD,0", "ADHD,Control,4", "Control,ADHD,0", "Control,Control,6"],
            Build(run).Figure("confusion").CsvLines()
        );
    }

    [Fact]
    public void Each_sex_and_age_band_has_its_own_score()
    {
        var run = new MadeRun("covariance", "evaluate.subgroups=sex,age:10").WithColumns(
            ("sex", "F|F|M|M|F|F|M|M|M|M"),
            ("age", "7|8|9|10|11|12|7|8|9|")
        );

        var rows = Build(run).Table("Subject-wise scores by subgroup").Lines().Skip(1);

        Assert.Equal(
            [
                "Sex: F|2|2|50.0",
                "Sex: M|2|4|83.3",
                "Age: under 10|3|3|100.0",
                "Age: 10 and over|1|2|0.0",
                "Age: (not given)|0|1|100.0",
            ],
            rows.Select(row =>
                row[..row.IndexOf(" (", row.IndexOf('|', StringComparison.Ordinal), StringComparison.Ordinal)]
            )
        );
    }

    [Fact]
    public void Leaving_a_site_out_names_each_site()
    {
        var run = new MadeRun("covariance", "evaluate.split=leave-one-out", "evaluate.group_by=site").WithColumns(
            ("site", "1|2|3|5|1|2|3|5|8|8")
        );

        var names = Build(run).Table("Subject-wise scores by subgroup").Rows.Select(row => row[0]);

        Assert.Equal(["Site: 1", "Site: 2", "Site: 3", "Site: 5", "Site: 8"], names);
    }

    [Fact]
    public void An_outcome_is_correlated_over_all_subjects_and_within_each_class()
    {
        // The score rises with the symptoms in ADHD, and falls with them in the controls.
        var run = new MadeRun("covariance", "evaluate.outcomes=symptoms,subtype").WithColumns(
            ("symptoms", "40|35|30|25|1|2|3|4|5|"),
            ("subtype", "a|a|b|b||||||")
        );

        var blocks = Build(run);

        // The ranks' squared differences sum to 80 over the nine, and rho = 1 - 6 * 80 / (9 * 80).
        var rows = blocks.Table("The subject-wise probability against each outcome").Rows;
        Assert.Equal(
            ["All 9 0.33", "ADHD 4 1.00", "Control 5 -1.00"],
            rows.Select(row => $"{row[1]} {row[2]} {row[3]}")
        );
        Assert.Equal(9, blocks.Figure("outcome-1").CsvLines().Length);
        Assert.Equal("a,kid-b,0.75", blocks.Figure("outcome-2").CsvLines()[0]);
    }

    [Fact]
    public void Calibration_bins_subjects_and_puts_certainty_in_the_last_bin()
    {
        LabelledScore[] subjects = [new(0, true, 1), new(1, false, 0.875), new(2, false, 0.125)];

        var figure = ScoreFigures.Calibration(subjects, new ClassLabels(contrast: null));

        // Wilson's intervals of 0 of 1, and of 1 of 2.
        Assert.Equal([0, 0, 0.793], figure.CsvValues("Subjects,1,0.125").Select(value => Math.Round(value, 3)));
        Assert.Equal([0.5, 0.095, 0.905], figure.CsvValues("Subjects,1,0.9375").Select(value => Math.Round(value, 3)));
        Assert.Contains("The points hold 1 and 2 of them.", figure.Caption, StringComparison.Ordinal);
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
