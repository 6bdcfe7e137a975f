using System.Xml.Linq;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store;

namespace AdhdEeg.Reports.Tests.Exports;

public sealed class RunExportTests : IDisposable
{
    private readonly TempFolder _store = new();
    private readonly TempFolder _export = new();

    [Fact]
    public void The_files_that_are_listed_are_those_that_were_written()
    {
        var results = new MadeRun().Store(_store);

        var files = new RunExport(results, anonymise: false).WriteTo(_export.Path);

        Assert.Equal(Directory.GetFiles(_export.Path, "*", SearchOption.AllDirectories).Order(), files.Order());
        Assert.Equal("ROC", XElement.Load(_export["figures/roc.svg"]).Get("aria-label"));
        Assert.Equal("ADHD,ADHD,3", Rows("figures/confusion.csv")[0]);
        var storedWeights = File.ReadAllBytes(_store[results.Final.Weights!]);
        Assert.Equal(storedWeights, File.ReadAllBytes(_export["weights.safetensors"]));
        Assert.Contains("folds = 2", File.ReadAllLines(_export["study.toml"]));
    }

    [Fact]
    public void Every_test_example_of_every_protocol_is_a_row()
    {
        Export(new MadeRun("covariance", "evaluate.protocols=published", "evaluate.test_cohort=other"));

        var rows = Rows("predictions.csv");
        var protocols = rows.CountBy(row => row.Split(',')[1]).Select(count => $"{count.Key} {count.Value}");
        Assert.Equal(["subject-wise 30", "published 30", "test-cohort 12"], protocols);
        Assert.EndsWith(
            ",test-cohort,1,1,kid-z,Control,folder/kid-z.edf,2,,0.90625",
            rows[^1],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_folds_table_puts_each_subject_on_the_side_where_they_were_scored()
    {
        Export(
            new MadeRun("emd-cnn", "evaluate.repeats=2", "train.validation_share=0.4") { ExamplePerElectrode = true }
        );

        var folds = Rows("folds.csv").Select(row => row.Split(',')).ToList();
        var predictions = Rows("predictions.csv").Select(row => row.Split(',')).ToList();
        var tested = folds.Where(row => row[4] == "test").Select(row => string.Join(',', row[..4]));
        Assert.Equal(predictions.Select(row => string.Join(',', row[2..6])).Distinct(), tested);
        Assert.Equal(["training", "validation", "test"], folds.Select(row => row[4]).Distinct());
        Assert.Equal(2 * 2 * 10, folds.DistinctBy(row => string.Join(',', row[..3])).Count());
        Assert.Equal(MadeCohort.Electrodes, predictions[..4].Select(row => row[8]));
    }

    [Fact]
    public void Each_metric_is_under_its_column()
    {
        Export(new MadeRun());

        var lines = File.ReadAllLines(_export["metrics.csv"]);
        var row = lines[0].Split(',').Zip(lines[1].Split(',')).ToDictionary();
        Assert.Equal(lines[0].Count(','), lines[1].Count(','));
        Assert.StartsWith("headline,subject-wise,subject,10,0.7,0.396", lines[1], StringComparison.Ordinal);
        var expected = new Dictionary<string, string>
        {
            ["accuracy_high"] = "0.892",
            ["majority_rate"] = "0.6",
            ["auc"] = "0.791",
            ["sensitivity"] = "0.75",
            ["specificity"] = "0.666",
            ["precision"] = "0.6",
            ["false_discovery_rate"] = "0.4",
            ["f1"] = "0.666",
            ["balanced_accuracy"] = "0.708",
            ["brier"] = "0.182",
            ["collapsed"] = "false",
            ["auc_high"] = "1",
            ["sensitivity_low"] = "0.300",
            ["sensitivity_high"] = "0.954",
            ["specificity_low"] = "0.299",
            ["specificity_high"] = "0.903",
        };
        Assert.All(expected, cell => Assert.StartsWith(cell.Value, row[cell.Key], StringComparison.Ordinal));
    }

    [Fact]
    public void A_sweep_s_cells_and_the_baselines_follow_the_headline()
    {
        Export(new MadeRun("covariance", "model.name=tree,lda", "evaluate.baselines=true"));

        // Two levels each for the headline and the two cells, and one for each of three baselines.
        var rows = Rows("metrics.csv");
        Assert.Equal(9, rows.Length);
        Assert.Matches("lda,subject-wise,subject,10,0.3,", rows[4]);
        Assert.StartsWith("baseline covariance,subject-wise,subject,10,0.3,", rows[6], StringComparison.Ordinal);
    }

    [Fact]
    public void A_subject_whom_the_model_gave_no_answer_has_no_probability()
    {
        static FoldResult LoseFirstSubject(Unit unit, FoldResult fit)
        {
            var test = fit.Test;
            var lost = test.Probabilities.Zip(test.Recordings, (given, recording) =>
                recording == 0 ? float.NaN : given
            );
            return fit with { Test = test with { Probabilities = [.. lost] } };
        }

        Export(new MadeRun { ChangeFit = LoseFirstSubject });

        Assert.Equal(
            ["kid-a,ADHD,,,", "kid-b,ADHD,0.75,,"],
            Rows("subjects.csv").Order(StringComparer.Ordinal).Take(2)
        );
    }

    [Theory]
    [InlineData(false, "table_class,\"code, old\",z", "3b,'=1+1,-0.5", 0)]
    [InlineData(true, "table_class,z", "3b,-0.5", 9)]
    public void Subjects_have_their_batch_every_model_s_score_and_their_cells(
        bool anonymise,
        string names,
        string cells,
        int row
    )
    {
        var run = new MadeRun("covariance", "evaluate.batch_by=class", "evaluate.baselines=true").WithColumns(
            ("class", "3b|3b|4a|4a|3b|3b|3b|4a|4a|4a"),
            ("code, old", "=1+1|b|c|d|e|f|g|h|i|j"),
            ("seen", "2024-03-09|||||||||"),
            ("z", "-0.5|||||||||")
        );

        new RunExport(run.Store(_store), anonymise).WriteTo(_export.Path);

        var lines = File.ReadAllLines(_export["subjects.csv"]);
        const string Scores =
            "probability,batch,probability_across_batches,baseline_covariance,baseline_theta_beta,baseline_confounds";
        Assert.Equal($"subject,class,{Scores},{names}", lines[0]);
        Assert.EndsWith($",ADHD,0.875,3b,0.125,0.125,0.125,0.125,{cells}", lines[1 + row], StringComparison.Ordinal);
        Assert.Contains(Rows("metrics.csv"), line =>
            line.StartsWith("batch 4a,across-batches,subject,5,", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("cagla.edf", "737562")]
    [InlineData("çağla.edf", "EFBBBF")]
    public void Tables_start_with_a_byte_order_mark_only_where_Excel_needs_it(string path, string firstBytes)
    {
        Export(
            new MadeRun().WithRecordings((recording, index) => index == 3 ? recording with { Path = path } : recording)
        );

        Assert.Equal(firstBytes, Convert.ToHexString(File.ReadAllBytes(_export["subjects.csv"]), 0, 3));
    }

    [Fact]
    public void An_anonymised_export_has_no_name_or_path_in_any_file()
    {
        var results = new MadeRun("covariance", "evaluate.test_cohort=/home/clinic-2").Store(_store);

        var files = new RunExport(results, anonymise: true).WriteTo(_export.Path);

        Assert.All(files, file => Assert.DoesNotMatch("kid-|clinic|folder/", File.ReadAllText(file)));
        Assert.Contains("S010,ADHD,0.875,,", Rows("subjects.csv"));
    }

    [Fact]
    public void An_anonymised_export_shows_no_surname_or_date_whichever_key_names_its_column()
    {
        string[] settings =
        [
            "evaluate.split=leave-one-out",
            "evaluate.group_by=family",
            "evaluate.batch_by=family",
            "evaluate.subgroups=family",
            "evaluate.outcomes=family",
            "evaluate.order_by=visit",
        ];
        var run = new MadeRun("covariance", settings).WithColumns(
            ("family", "Ash|Birch|Cedar|Elm|Ash|Birch|Cedar|Elm|Fir|Fir"),
            ("visit", "20210119|20210119|20210119|20210119|20210119|20210120|20210120|20210120|20210120|20210120")
        );

        var files = new RunExport(run.Store(_store), anonymise: true).WriteTo(_export.Path);

        var texts = files.Where(file => !file.EndsWith(".svg", StringComparison.Ordinal)).Select(File.ReadAllText);
        Assert.All(texts, text => Assert.DoesNotMatch("Birch|Cedar|20210119", text));
        Assert.DoesNotContain("Cedar", File.ReadAllText(_export["figures/batch-map.svg"]), StringComparison.Ordinal);
        Assert.Contains(Rows("metrics.csv"), row => row.StartsWith("batch 5,", StringComparison.Ordinal));
    }

    [Fact]
    public void Damaged_weights_are_not_exported()
    {
        var results = new MadeRun().Store(_store);
        File.AppendAllText(_store[results.Final.Weights!], "x");

        Assert.Throws<StoreException>(() => new RunExport(results, anonymise: false).WriteTo(_export.Path));
        Assert.False(File.Exists(_export["weights.safetensors"]));
    }

    public void Dispose()
    {
        _store.Dispose();
        _export.Dispose();
    }

    private void Export(MadeRun run) => new RunExport(run.Store(_store), anonymise: false).WriteTo(_export.Path);

    private string[] Rows(string table) => File.ReadAllLines(_export[table])[1..];
}
