using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Signal;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Splitting;

/// <summary>The subjects s0 to s5 have ADHD, and s6 to s11 are controls. Every fourth is of one family.</summary>
public class BatchFoldsTests
{
    [Fact]
    public void Each_batch_is_tested_by_a_model_that_saw_none_of_it()
    {
        var plan = Plan(new(), [0, 1, 6], [2, 3, 7, 8], [4, 5, 9, 10, 11]);

        var split = plan.Protocols.Split(plan.BatchFolds.Usable[1], validationShare: 0.25);

        Assert.Equal([2, 3, 7, 8], split.Test);
        Assert.Equal([0, 1, 4, 5, 6, 9, 10, 11], split.Training.Concat(split.Validation).Order());
        Assert.Equal(3, plan.UnitsOf(UnitKind.AcrossBatches).Count());
        Assert.Equal(Protocols.AcrossBatches, plan.HeadlineProtocol);
    }

    [Fact]
    public void A_fold_without_a_class_to_train_on_is_skipped_and_a_test_of_one_class_does_not_lead()
    {
        var plan = Plan(new(), [0, 1, 2, 3, 4, 5, 6, 7], [8, 9, 10, 11]);

        Assert.Equal(["0"], plan.BatchFolds.Skipped.Select(batch => batch.Name));
        Assert.Equal([8, 9, 10, 11], Assert.Single(plan.BatchFolds.Usable).Test);
        Assert.Equal(Protocols.SubjectWise, plan.HeadlineProtocol);
    }

    [Fact]
    public void A_test_subjects_family_is_not_trained_on()
    {
        var participants = new Participants(MadeDatasets.Of(6, 6), groupBy: "family");
        Batch[] batches = [new("A", ["s0", "s7"], Adhd: 1, Controls: 1)];

        var folds = new BatchFolds(batches, participants, GroupingKind.Families, mostFolds: 1);

        Assert.Equal([1, 2, 5, 6, 9, 10], Assert.Single(folds.Usable).Training);
    }

    [Fact]
    public void A_quick_run_of_a_network_fits_three_models_however_many_batches_there_are()
    {
        int[][] six =
        [
            [0, 6],
            [1, 7],
            [2, 8],
            [3, 9],
            [4, 10],
            [5, 11],
        ];

        var quick = Plan(new() { Quick = true }, six).BatchFolds;

        Assert.Equal(
            [
                [0, 3, 6, 9],
                [1, 4, 7, 10],
                [2, 5, 8, 11],
            ],
            quick.Usable.Select(fold => fold.Test)
        );
        Assert.True(quick.IsCapped);
        Assert.Equal(6, Plan(new(), six).BatchFolds.Usable.Count);
        Assert.Equal(6, Plan(new() { Method = "covariance", Quick = true }, six).BatchFolds.Usable.Count);
    }

    [Fact]
    public void The_estimate_counts_a_fold_by_the_subjects_that_it_trains_on()
    {
        var plan = Plan(new() { Set = ["evaluate.folds=2"] }, [0, 1, 6], [2, 3, 4, 5, 7, 8, 9, 10, 11]);
        var setup = new SetupResult(Threads: 1, "cpu", FitSeconds: [60]);

        Assert.Equal([90, 30], plan.UnitsOf(UnitKind.AcrossBatches).Select(unit => plan.Cost(unit, setup)));
    }

    [Fact]
    public void Balancing_keeps_all_of_the_smaller_class_and_as_many_of_the_other()
    {
        var examples = Enumerable.Range(0, 10).ToArray();
        var labelled = new LabelledExamples(
            [.. examples.Select(at => new Example(at, 0))],
            [.. examples.Select(at => at < 3)],
            examples
        );

        var balanced = labelled.Balanced(new SeededRandom(1));

        Assert.Equal([true, true, true, false, false, false], balanced.IsAdhd);
    }

    private static RunPlan Plan(StudyRequest request, params int[][] batches)
    {
        static Batch BatchOf(int[] subjects, int number) =>
            new(
                $"{number}",
                [.. subjects.Select(subject => $"s{subject}")],
                subjects.Count(each => each < 6),
                subjects.Count(each => each >= 6)
            );

        var run = RunPlan.Define(request.Resolve(), MadeDatasets.Of(6, 6), testCohort: null, program: "", now: default);
        return new RunPlan(run, new BatchFindings(RecordingOrder.ByNames) { Groups = [.. batches.Select(BatchOf)] });
    }
}
