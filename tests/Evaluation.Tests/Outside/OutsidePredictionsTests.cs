using System.Text;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Outside;

/// <summary>From a table of predictions to a checked run.</summary>
public sealed class OutsidePredictionsTests : IDisposable
{
    private const string Header = "subject,fold,probability";

    private readonly TempFolder _folder = new();
    private readonly Study _study = FoldSettings.ForOutsideModel(new() { Set = ["evaluate.folds=2"] }, new Study());

    private Dataset _dataset = MadeDatasets.WithHashes(adhd: 4, controls: 4);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("{0},{1},0.25", Header)]
    [InlineData("{0};{1};0,25", "Subject;Fold;Probability")]
    [InlineData("7\t{0}\t{1}.0\t2.5e-1", "\tsubject\tfold\tprobability")]
    [InlineData("\"0.25\", {0} ,{1},1,1,", "My model\n\nprobability,subject,fold,repeat,class,protocol")]
    public void A_table_reads_alike_however_it_was_saved(string row, string header)
    {
        var run = Define(Table(header, row));

        Assert.Equal(Define(Table(Header, "{0},{1},0.25")).Id, run.Id);
        Assert.Equal(Enumerable.Repeat(0.25f, 8), run.Outside!.Folds.SelectMany(fold => fold.Probabilities));
    }

    [Fact]
    public void Other_predictions_make_another_run() =>
        Assert.NotEqual(Define(Table(Header, "{0},{1},0.25")).Id, Define(Table(Header, "{0},{1},0.26")).Id);

    [Theory]
    [InlineData("007", "7")]
    [InlineData("007", "7.0")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("Zoë", "ZOË")]
    public void A_name_is_found_after_a_spreadsheet_has_changed_it(string name, string changed)
    {
        Rename(("s1", name));
        var table = Table(Header, "{0},{1},0.25");

        Assert.Equal(Define(table).Id, Define(table.Replace(name, changed, StringComparison.Ordinal)).Id);
    }

    [Fact]
    public void A_name_that_fits_two_subjects_is_not_guessed()
    {
        Rename(("s1", "007"), ("s2", "07"));
        var table = Table(Header, "{0},{1},0.25").Replace("007", "7", StringComparison.Ordinal);

        Assert.Contains("no subject '7'", Refusal(table), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("subject,probability", "{0},0.2", "needs the columns subject, fold and probability")]
    [InlineData(Header + ",probability", "{0},{1},0.2,0.8", "two columns named probability")]
    [InlineData(Header, "{0},{1},0,25", "more cells than the header")]
    [InlineData(Header + ",", "{0},{1},0,25", "more cells than the header")]
    [InlineData(Header, "{0},{1},73", "the probability '73'")]
    [InlineData(Header, "{0},{1},-0.1", "the probability '-0.1'")]
    [InlineData(Header, "{0},{1},NaN", "the probability 'NaN'")]
    [InlineData(Header, "{0},{1},", "no probability")]
    [InlineData(Header, "{0},0,0.2", "the fold '0'. It must be a whole number from 1")]
    [InlineData(Header, "{0},{1}.5,0.2", "whole number")]
    [InlineData(Header, "{0},1,0.2", "no rows of repeat 1, fold 2")]
    [InlineData(Header, "{0},1{1},0.2", "it has rows of repeat 1, fold 11")]
    [InlineData(Header, "x{0},{1},0.2", "has no subject 'xs")]
    [InlineData(Header + ",protocol", "{0},{1},0.2,subjectwise", "Did you mean subject-wise?")]
    [InlineData(Header + ",class", "{0},{1},0.2,ADHD", "in the class ADHD, and the dataset has Control")]
    [InlineData(Header + ",recording", "{0},{1},0.2,s1-0", "has no recording 's1-0'")]
    [InlineData(Header + ",electrode", "{0},{1},0.2,Cz", "no electrode 'Cz'")]
    [InlineData(Header + ",cell", "{0},{1},0.2,c{1}", "Name one with --cell. Choose from 'c1', 'c2'.")]
    public void A_bad_table_is_refused_with_its_cause(string header, string row, string cause) =>
        Assert.Contains(cause, Refusal(Table(header, row)), StringComparison.Ordinal);

    [Fact]
    public void A_prediction_for_a_training_subject_is_refused()
    {
        var ofSecondFold = TestNames(fold: 1)[0];

        var refusal = Refusal(Table(Header, "{0},{1},0.2") + $"{ofSecondFold},1,0.9\n");

        Assert.Contains(
            $"fold 1 it predicts {ofSecondFold}, whom that fold does not",
            refusal,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Leaving_a_test_subject_out_is_refused()
    {
        var left = TestNames(fold: 1)[0];
        var table = Table(Header, "{0},{1},0.2").Replace($"{left},2,0.2\n", "", StringComparison.Ordinal);

        Assert.Contains($"fold 2 it has no prediction for {left}.", Refusal(table), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(3)]
    public void Folds_across_batches_are_one_for_each_or_those_of_a_quick_run(int folds)
    {
        // Batch n holds the ADHD subject n and the control n + 4.
        var groups = Enumerable.Range(0, 4).Select(n => new Batch($"{n}", [$"s{n}", $"s{n + 4}"], 1, 1));
        var batches = new BatchFindings("names") { Groups = [.. groups] };
        string TableWith(Func<int, int> foldOf) =>
            Table(Header + ",protocol", "{0},{1},0.2,")
            + string.Concat(Enumerable.Range(0, 8).Select(n => $"s{n},{foldOf(n) + 1},0.2,across-batches\n"));

        var plan = new RunPlan(Define(TableWith(subject => subject % 4 % folds)), batches);
        new FoldCheck(plan, new PredictionsSource("good.csv")).AfterAudit();
        Assert.Equal(folds, plan.BatchFolds.Usable.Count);

        var mixed = new RunPlan(Define(TableWith(subject => subject * 3 / 2 % folds)), batches);
        Assert.Throws<InputException>(new FoldCheck(mixed, new PredictionsSource("bad.csv")).AfterAudit);

        var without = new RunPlan(Define(Table(Header, "{0},{1},0.2")), batches);
        Assert.True(without.BatchFolds.LacksPredictions);
        Assert.Equal(Protocols.SubjectWise, without.HeadlineProtocol);
    }

    [Theory]
    [InlineData("prepare.low_hz=2")]
    [InlineData("evaluate.permutations=99")]
    public void An_override_that_cannot_apply_is_refused(string setting) =>
        Assert.Throws<StudyException>(() => FoldSettings.ForOutsideModel(new() { Set = [setting] }, new()));

    [Fact]
    public void Exported_settings_overrule_all_of_a_datasets_own()
    {
        var built = new StudyRequest { Set = ["seed=9", "evaluate.group_by=family", "evaluate.repeats=4"] }.Resolve();
        var exported = new StudyRequest { FileText = FoldSettings.ToToml(_study, withTestCohort: true) };

        var study = FoldSettings.ForOutsideModel(exported, built);

        Assert.Equal(_study.Seed, study.Seed);
        Assert.True(StudyJson.Same(_study.Evaluate, study.Evaluate));
    }

    private void Rename(params (string From, string To)[] names)
    {
        var newNames = names.ToDictionary();
        var renamed = _dataset.Recordings.Select(each =>
            each with
            {
                Subject = newNames.GetValueOrDefault(each.Subject, each.Subject),
            }
        );
        _dataset = _dataset with { Recordings = [.. renamed] };
    }

    private List<string> TestNames(int fold)
    {
        var protocols = new Protocols(new Participants(_dataset), _study);
        return
        [
            .. protocols.Split(repeat: 0, fold, validationShare: 0).Test.Select(each => protocols.Subjects[each].Name),
        ];
    }

    /// <param name="row">A row with {0} for its subject and {1} for its fold.</param>
    private string Table(string header, string row)
    {
        var rows =
            from fold in Enumerable.Range(0, 2)
            from name in TestNames(fold)
            select string.Format(null, row, name, fold + 1);
        return string.Concat(rows.Prepend(header).Select(line => line + "\n"));
    }

    private Run Define(string table)
    {
        var source = new PredictionsSource(_folder["predictions.csv"]);
        File.WriteAllText(source.Path, table, Encoding.UTF8);
        var rows = PredictionsTable.Read(source, DataRoots.Anywhere);
        var predictions = new RowMatcher(source, _dataset, testCohort: null).Match(rows);
        var run = RunPlan.Define(_study, _dataset, testCohort: null, predictions, program: "", now: default);
        new FoldCheck(new RunPlan(run), source).BeforeAudit();
        return run;
    }

    private string Refusal(string table)
    {
        var refusal = Assert.Throws<InputException>(() => Define(table));
        Assert.StartsWith(_folder["predictions.csv"], refusal.Message, StringComparison.Ordinal);
        return refusal.Cause;
    }
}
