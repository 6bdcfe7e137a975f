using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class LearningSectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void A_model_that_stored_no_details_has_no_figures() => Assert.Empty(Build(new MadeRun()));

    [Fact]
    public void Each_fold_has_a_training_line_and_a_validation_line_if_it_had_such_subjects()
    {
        EpochLosses[] validated = [new(0.75, 0.5, 0.875, 0.25), new(0.5, 0.75, 1, 0.375)];
        EpochLosses[] unvalidated = [new(0.625, 0.125, null, null)];
        var run = new MadeRun("emd-cnn")
        {
            ChangeFit = (unit, fit) =>
                fit with
                {
                    Details = new() { Curve = unit.Fold == 0 ? validated : unvalidated },
                },
        };

        var blocks = Build(run);

        Assert.Equal(
            [
                "Training,1,1,0.75",
                "Training,1,2,0.5",
                "Training,2,1,0.625",
                "Validation subjects,3,1,0.875",
                "Validation subjects,3,2,1",
            ],
            blocks.Figure("loss").CsvLines()
        );
        var percentages = blocks.Figure("epoch-accuracy").CsvLines().Select(line => line.Split(',')[^1]);
        Assert.Equal(["50", "75", "12.5", "25", "37.5"], percentages);
    }

    [Fact]
    public void Accuracy_is_counted_by_electrode_and_by_region()
    {
        // F3 calls everyone ADHD, which is right for four of the ten.
        static FoldResult SpoilF3(Unit unit, FoldResult fit)
        {
            var spoilt = fit.Test.Probabilities.Zip(fit.Test.Electrodes, (given, electrode) =>
                electrode == 0 ? 1 : given
            );
            return fit with { Test = fit.Test with { Probabilities = [.. spoilt] } };
        }

        var figure = Build(new MadeRun("emd-cnn") { ExamplePerElectrode = true, ChangeFit = SpoilF3 })
            .Figure("electrodes");

        Assert.Equal(["F3,40", "F4,70", "P3,70", "P4,70"], figure.CsvLines());
        Assert.EndsWith("posterior 70.0\u00a0% and anterior 55.0\u00a0%.", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void Reliance_is_the_mean_over_folds_and_names_its_strongest_band()
    {
        // There are 16 bands up to 48 Hz, of four patches each, so patch 9 is the second one of 6 to 9 Hz.
        static FoldResult AddReliance(Unit unit, FoldResult fit)
        {
            var patches = new double[64];
            patches[9] = unit.Fold == 0 ? 1 : 4;
            return fit with { Reliance = patches };
        }

        var figure = Build(new MadeRun("emd-cnn") { ChangeFit = AddReliance }).Figure("reliance");

        Assert.EndsWith("It moves most at 6–9 Hz.", figure.Caption, StringComparison.Ordinal);
        Assert.Equal(2.5, figure.CsvValue(",2,1"));
    }

    [Fact]
    public void Features_are_kept_from_a_share_of_the_largest_weight_up()
    {
        var run = new MadeRun("covariance", "model.selection=nca", "model.nca.threshold=0.25")
        {
            ChangeFit = (_, fit) => fit with { Details = new() { FeatureWeights = [0.5f, 8, 2, 1.5f] } },
        };

        var figure = Build(run).Figure("weights");

        Assert.Contains("keeps the 2 of 4", figure.Caption, StringComparison.Ordinal);
        Assert.Equal(8, figure.CsvValue("Weight,1,2"));
    }

    public void Dispose() => _folder.Dispose();

    private List<Block> Build(MadeRun run) => [.. LearningSection.Build(run.Input(_folder))];
}
