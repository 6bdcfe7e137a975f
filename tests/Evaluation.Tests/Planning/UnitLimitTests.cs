using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Planning;

public class UnitLimitTests
{
    private const string FiveCells = "model.c=[1,2,3,4,5]";

    /// <summary>5 x (100 x 100 x (1 + 3) + 1,000) + 45,000 units.</summary>
    private const string AtTheLimit =
        $"{FiveCells} evaluate.repeats=100 evaluate.folds=100 evaluate.nested=true evaluate.permutations=45000 "
        + "evaluate.protocols=[subject-wise,published] evaluate.published.split=example-folds "
        + "evaluate.published.folds=1000";

    [Fact]
    public void A_run_at_the_limit_is_defined_and_has_that_many_units()
    {
        var plan = new RunPlan(Define(AtTheLimit));

        UnitKind[] counted = [UnitKind.Fold, UnitKind.Inner, UnitKind.Published, UnitKind.Permutation];
        Assert.Equal(250_000, counted.Sum(kind => plan.UnitsOf(kind).Count()));
    }

    [Fact]
    public void One_unit_more_is_refused_with_the_settings_that_count() =>
        Assert.Equal(
            "The run would have 250,001 units, and the limit is 250,000. Lower the sweep's cells (5) "
                + "or evaluate.repeats (100) or evaluate.folds (100) or evaluate.inner_folds (3) "
                + "or evaluate.published.folds (1,000) or evaluate.permutations (45,001).",
            Refusal($"{AtTheLimit} evaluate.permutations=45001")
        );

    [Theory]
    [InlineData("evaluate.split=leave-one-out", "303,000 units")]
    [InlineData("evaluate.repeats=1000 evaluate.folds=100000", "50,500,000,000 units")]
    public void Folds_count_whatever_makes_them(string settings, string expected)
    {
        var refusal = Refusal($"{FiveCells} evaluate.nested=true evaluate.inner_folds=100 {settings}");

        Assert.Contains(expected, refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_run_past_the_limit_still_has_its_plan()
    {
        var run = Define("evaluate.repeats=1");
        var evaluate = run.Study.Evaluate with { Repeats = 1000, Folds = 251 };

        var plan = new RunPlan(run with { Study = run.Study with { Evaluate = evaluate } });

        Assert.Equal(251_000, plan.UnitsOf(UnitKind.Fold).Count());
    }

    private static string Refusal(string settings) => Assert.Throws<StudyException>(() => Define(settings)).Message;

    /// <summary>A run on 600 subjects.</summary>
    private static Run Define(string settings)
    {
        var study = new StudyRequest { Method = "covariance", Set = settings.Split(' ') }.Resolve();
        return RunPlan.Define(study, MadeDatasets.Of(300, 300), testCohort: null, program: "", now: default);
    }
}
