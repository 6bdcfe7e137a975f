using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class ResultSectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void The_lead_gives_accuracy_with_its_interval_and_the_larger_class()
    {
        var blocks = Build(new MadeRun());

        // Wilson's interval for 7 of 10. The AUC is 19 of the 24 pairs.
        var lead = Assert.Single(blocks.Paragraphs(ParagraphStyle.Lead));
        Assert.StartsWith(
            "On children it had not seen, the model classified 70.0 % of 10 correctly (95 % interval 39.7–89.2 %), "
                + "with an AUC of 0.79 (0.",
            lead,
            StringComparison.Ordinal
        );
        Assert.EndsWith("Always naming the larger class would score 60.0 %.", lead, StringComparison.Ordinal);
        Assert.StartsWith("The audit flags nothing", Assert.Single(blocks.Paragraphs()), StringComparison.Ordinal);

        var notes = blocks.Paragraphs(ParagraphStyle.Note);
        Assert.EndsWith("which was not run: set evaluate.permutations.", notes[0], StringComparison.Ordinal);
        Assert.Contains("not a diagnostic device", notes[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_test_cohort_leads_even_when_it_scores_worse()
    {
        var blocks = Build(new MadeRun("covariance", "evaluate.test_cohort=other"));

        var lead = Assert.Single(blocks.Paragraphs(ParagraphStyle.Lead));
        Assert.StartsWith(
            "On the separate test cohort, the model classified 25.0 % of 4",
            lead,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "On unseen children of its own cohort, the model classified 70.0 % of 10",
            blocks.Paragraphs()[0],
            StringComparison.Ordinal
        );
        Assert.Equal(["Separate test cohort,25", "Subject-wise,70"], Accuracies(blocks));
    }

    [Fact]
    public void A_model_is_not_shown_as_its_own_baseline()
    {
        var input = new MadeRun("covariance", "evaluate.baselines=true").Input(_folder);
        var own = Predictions.Join([.. input.FirstRepeatFolds.Select(fold => fold.Test)]);
        input
            .Results.Folder.Unit("baseline-covariance")
            .WriteResult(new Lease(2, 1), new BaselineResult([own], Inputs: []));

        List<Block> blocks = [.. ResultSection.Build(new ReportInput(input.Results, anonymise: false))];

        Assert.EndsWith("would score 60.0 %.", blocks.Paragraphs(ParagraphStyle.Lead)[0], StringComparison.Ordinal);
        Assert.DoesNotContain(Accuracies(blocks), row =>
            row.StartsWith("Baseline: covariance", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Any_other_model_is_set_beside_the_covariance_baseline()
    {
        var blocks = Build(new MadeRun("covariance", "evaluate.baselines=true", "model.name=svm"));

        const string Ending = "The covariance baseline scores 30.0 %.";
        Assert.EndsWith(Ending, blocks.Paragraphs(ParagraphStyle.Lead)[0], StringComparison.Ordinal);
        Assert.Equal(
            [
                "Subject-wise,70",
                "Baseline: covariance,30",
                "Baseline: theta/beta ratio,30",
                "Baseline: age and site alone,30",
            ],
            Accuracies(blocks)
        );
    }

    [Theory]
    [InlineData("holdout", "Published protocol (leaks)", true)]
    [InlineData("subject-folds", "Published protocol", false)]
    public void A_published_protocol_that_leaks_is_marked_in_words_and_colour(string split, string label, bool leaks)
    {
        var run = new MadeRun("covariance", "evaluate.protocols=published", $"evaluate.published.split={split}");
        var blocks = Build(run);

        Assert.Equal(["Subject-wise,70", $"{label},70"], Accuracies(blocks));
        Assert.Equal(leaks, new Drawing(blocks.Figure("accuracy")).Lines(Palette.Vermilion).Count > 0);
        var flags = blocks.Paragraphs(ParagraphStyle.Flag);
        Assert.Equal(leaks, flags.Exists(flag => flag.Contains("protocol leaks", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_permutation_test_is_stated_with_its_p()
    {
        // One of the three shuffles scores above the real AUC, which gives (1 + 1) / (3 + 1).
        var note = Build(new MadeRun("covariance", "evaluate.permutations=3")).Paragraphs(ParagraphStyle.Note)[0];

        Assert.Contains("shuffled between subjects 3 times", note, StringComparison.Ordinal);
        Assert.EndsWith("gives p = 0.500.", note, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private List<Block> Build(MadeRun run) => [.. ResultSection.Build(run.Input(_folder))];

    /// <summary>Each row's label and accuracy.</summary>
    private static IEnumerable<string> Accuracies(List<Block> blocks) =>
        blocks.Figure("accuracy").CsvLines().Select(line => string.Join(',', line.Split(',')[..2]));
}
