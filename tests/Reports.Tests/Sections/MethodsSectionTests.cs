using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class MethodsSectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void The_paragraph_goes_from_the_cohort_to_the_evaluation()
    {
        var run = new MadeRun("covariance", "evaluate.test_cohort=other", "evaluate.permutations=2");

        var paragraph = Build(run).Paragraphs()[0];

        string[] phrases =
        [
            "We analysed 4 electrodes of 4 ",
            "cut into 30 segments of 2 s",
            "covariance",
            "The model (logistic) was a logistic regression with equally weighted classes "
                + "and an L2 penalty (C = 0.001)",
            "a separate one of 4 subjects.",
            "Scaling was fitted on training subjects alone.",
            "are Wilson's, and the others come from resampling the subjects 100 times.",
            "shuffled between subjects 2 times.",
        ];
        Assert.All(phrases, phrase => Assert.Contains(phrase, paragraph, StringComparison.Ordinal));
        Assert.Equal(phrases, phrases.OrderBy(phrase => paragraph.IndexOf(phrase, StringComparison.Ordinal)));
        Assert.DoesNotMatch("trained for|generated|pooled|leak", paragraph);
    }

    [Theory]
    [InlineData("mvmd-bilstm", true)]
    [InlineData("tsne-cnn", true)]
    [InlineData("emd-cnn", false)]
    [InlineData("emd-cnn-plus", false)]
    [InlineData("eegnet", false)]
    public void Fitted_scaling_is_claimed_only_for_a_model_that_fits_one(string method, bool isClaimed)
    {
        var paragraph = Build(new MadeRun(method)).Paragraphs()[0];
        Assert.Equal(isClaimed, paragraph.Contains("Scaling", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("train.epochs=1 train.class_weights=false", "1 epoch")]
    [InlineData(
        "train.epochs=9 train.patience=2 train.class_weights=true train.examples_per_subject=8",
        "up to 9 epochs, keeping the one with the lowest loss on validation subjects, "
            + "with classes weighted equally, on at most 8 examples a subject"
    )]
    public void A_network_s_training_is_stated_with_the_options_that_were_on(string settings, string words)
    {
        var paragraph = Build(new MadeRun("emd-cnn", settings.Split(' '))).Paragraphs()[0];
        Assert.Contains($"It was trained for {words}.", paragraph, StringComparison.Ordinal);
    }

    [Fact]
    public void A_network_s_study_is_listed_with_the_threads_that_the_run_chose()
    {
        var blocks = Build(new MadeRun("emd-cnn"));

        Assert.Contains("with TorchSharp on cpu and 3 threads.", blocks.Paragraphs()[1], StringComparison.Ordinal);
        Assert.Contains("threads = 3", blocks.OfType<Listing>().Single().Text.Split('\n'));
    }

    [Theory]
    [InlineData("This is the cohort of Nasrabadi and others.", true)]
    [InlineData("Folders name the classes.", false)]
    public void The_method_is_cited_and_the_public_cohort_only_where_it_was_used(string assumption, bool isCited)
    {
        var run = new MadeRun("emd-cnn") { ChangeDataset = dataset => dataset with { Assumptions = [assumption] } };

        var citations = Build(run).Paragraphs()[2];

        const string program = "Please cite: AdhdEeg 1.2.3, by its CITATION.cff; E. U. Coşmaz";
        Assert.StartsWith(program, citations, StringComparison.Ordinal);
        Assert.Equal(isCited, citations.Contains("doi:10.21227/rzfh-zn36", StringComparison.Ordinal));
    }

    public void Dispose() => _folder.Dispose();

    private List<Block> Build(MadeRun run) => [.. MethodsSection.Build(run.Input(_folder))];
}
