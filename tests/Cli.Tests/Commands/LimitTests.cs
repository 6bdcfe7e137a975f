using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Studies that are too large for the coordinator or for a trainer.</summary>
public sealed class LimitTests : IDisposable
{
    /// <summary>The runtime takes this as it does a container's limit. It is 1.0 GB, in hexadecimal.</summary>
    private static readonly Dictionary<string, string> SmallMachine = new()
    {
        ["DOTNET_GCTotalPhysicalMemory"] = "3B9ACA00",
    };

    private readonly Lab _lab = new();

    private string Cohort => _lab["data/cohort"];

    public LimitTests() => _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 4, Seconds = 10 });

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_million_cells_are_refused_before_anything_is_built()
    {
        var hundred = $"[{string.Join(", ", Enumerable.Range(1, 100))}]";
        var study = $"[train]\nepochs = {hundred}\nbatch_size = {hundred}\npatience = {hundred}\n";
        await File.WriteAllTextAsync(_lab["study.toml"], study, TestContext.Current.CancellationToken);

        var refusal = await _lab.Refusal("run", Cohort, "--study", _lab["study.toml"]);

        Assert.Contains("The sweep has 1,000,000 cells, and the limit is 10,000.", refusal, StringComparison.Ordinal);
        Assert.Empty(_lab.Files("datasets", "*.json"));
    }

    [Fact]
    public async Task A_run_of_too_many_units_is_refused_and_not_stored()
    {
        var settings = Lab.Set("evaluate.repeats=1000 evaluate.folds=100000");

        var refusal = await _lab.Refusal(["run", Cohort, "--method", "covariance", .. settings]);

        Assert.Contains("100,000,000 units, and the limit is 250,000.", refusal, StringComparison.Ordinal);
        Assert.Empty(_lab.Files("runs", "*.json"));
    }

    /// <summary>The cohort has 304 examples. The 152 of a fold would fit, so only the setup names them all.</summary>
    [Fact]
    public async Task A_batch_that_is_too_large_for_the_trainer_is_refused_before_it_is_timed()
    {
        var settings = Lab.Set("train.batch_size=4096 train.device=cpu evaluate.folds=2");

        var refused = await _lab.Spawn([Lab.Program, "run", Cohort, .. settings], SmallMachine).Exits(2);

        Assert.Contains(
            "train.batch_size = 4096 needs about 1.2 GB of memory for all 304 training examples, "
                + "and this trainer has 1.0 GB. Set train.batch_size = 128, or give the trainer more memory.",
            refused.Errors,
            StringComparison.Ordinal
        );
    }
}
