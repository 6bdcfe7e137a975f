using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Evaluation.Tests.Summaries;

public class RunSummaryTests
{
    private const string TwoCells = "model.name=logistic,lda";

    [Fact]
    public void A_stored_audit_is_read_and_not_done_again()
    {
        using var run = new MadeRun([], isRight: _ => true);
        var stored = new AuditFinding("shoe size", Auc: 0.9, P: 0.01, Flagged: true, 0.001, Diagnosis.Control);
        run.StoreSetup([stored]);

        var summary = new RunSummary(run.Results);

        Assert.Equal([stored], summary.AuditFindings);
        Assert.StartsWith("Audit flag: shoe size alone", Assert.Single(summary.Caveats.OnScores));
    }

    [Fact]
    public void A_run_that_was_stored_without_an_audit_has_the_same_findings()
    {
        using var run = new MadeRun(["evaluate.group_by=family"], isRight: _ => true);
        var recordings = run.Results.Plan.Run.Dataset.Recordings.Select(AuditedRecording.Of);
        run.StoreSetup(Audit.Of([.. recordings], new() { GroupBy = "family" }));
        var stored = new RunSummary(run.Results).AuditFindings;

        run.StoreSetup(auditFindings: null);

        Assert.NotEmpty(stored);
        Assert.Equal(stored, new RunSummary(run.Results).AuditFindings);
    }

    [Fact]
    public void A_test_cohort_leads_the_summary_and_the_list_though_it_scores_worse()
    {
        using var run = new MadeRun([], isRight: unit => unit.Kind != UnitKind.Final, MadeDatasets.Of(2, 2));

        var summary = new RunSummary(run.Results);

        Assert.Equal(1, summary.SubjectWise.Accuracy);
        Assert.All([summary.Headline, summary.HeadlineFirst.First(), run.Results.Headline()], headline =>
            Assert.Equal((Protocols.TestCohort, 4, 0), (headline.Protocol, headline.N, headline.Accuracy))
        );
    }

    [Fact]
    public void A_sweep_is_scored_by_its_best_cell_and_called_optimistic()
    {
        using var run = new MadeRun([TwoCells], isRight: unit => unit.Cell == 1);

        var summary = new RunSummary(run.Results);

        Assert.Equal([0, 1], summary.Cells.Select(cell => cell.Results[0].Accuracy));
        Assert.Equal(1, summary.Headline.Accuracy);
        Assert.Equal(1, run.Results.Headline().Accuracy);
        Assert.Contains("so it is optimistic", Assert.Single(summary.Caveats.OnScores));
    }

    [Fact]
    public void A_nested_sweep_picks_each_folds_cell_without_its_test_subjects()
    {
        // Only cell 1 has test subjects right, but the inner folds of fold 0 favour cell 0.
        static bool IsRight(Unit unit) => unit.Kind == UnitKind.Inner ? unit.Cell == unit.Fold : unit.Cell == 1;
        using var run = new MadeRun([TwoCells, "evaluate.nested=true", "evaluate.inner_folds=2"], IsRight);

        var summary = new RunSummary(run.Results);

        Assert.Equal(1, summary.Best.Index);
        Assert.Equal(0.5, summary.Headline.Accuracy);
        Assert.Equal(0.5, run.Results.Headline().Accuracy);
        Assert.Equal(6, summary.ScoredSubjects.Count(subject => subject.IsRight));
    }

    [Fact]
    public void A_shared_step_that_failed_is_found_in_a_cell_that_is_not_the_best()
    {
        using var run = new MadeRun([TwoCells], isRight: unit => unit.Cell == 0);
        run.Store(new Unit(UnitKind.Setup), new SetupResult(Threads: 1, "cuda", FitSeconds: []));
        Assert.Null(new RunSummary(run.Results).SharedStepError);

        var fold = new Unit(UnitKind.Fold, Cell: 1, Fold: 1);
        var details = new FitDetails { SharedStepError = "CUDA out of memory." };
        run.Store(fold, run.Results.Read<FoldResult>(fold) with { Details = details });

        Assert.Equal("CUDA out of memory.", new RunSummary(run.Results).SharedStepError);
    }

    [Fact]
    public void The_permutation_test_counts_ties_and_the_real_diagnoses()
    {
        double[] shuffledAucs = [0.4, 1, 0.99, 0.6];
        using var run = new MadeRun(["evaluate.permutations=4"], isRight: _ => true);
        foreach (var (number, auc) in shuffledAucs.Index())
            run.Store(new Unit(UnitKind.Permutation, Number: number), new PermutationResult(auc));

        Assert.Equal(2 / 5.0, new RunSummary(run.Results).Permutation?.P);
    }
}
