using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Building and rebuilding datasets from generated cohorts, sound and broken.</summary>
public sealed class BuildTests : IDisposable
{
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 3,
        Seconds = 10,
        Format = SyntheticFormat.Mat,
    };

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_cohort_shaped_like_the_main_studys_builds_with_no_options_and_its_rates_are_flagged()
    {
        const int Recordings = 16;
        const int ScalpElectrodes = 30;
        const int Components = 6;
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = Recordings / 2,
                Seconds = 5,
                Electrodes = SyntheticOptions.MainStudy,
                Format = SyntheticFormat.BrainVision,
                AdhdRateHz = 2500,
                ControlRateHz = 1000,
                Difference = PlantedDifference.None,
            }
        );

        var built = await _lab.Json("build", "data/cohort");
        Assert.Equal(Recordings * ScalpElectrodes * Components, (int)built["images"]!);
        var inspected = await _lab.Json("inspect", "data/cohort");
        Assert.Equal(["sample rate"], inspected.FlaggedFactors());
    }

    [Fact]
    public async Task Bad_files_are_named_with_their_causes_and_the_rest_is_built()
    {
        var paths = _lab.Cohort(Small);
        var signal = SyntheticCohort.Subject(Small, 50, adhd: true);
        var notNumbers = signal with { Fill = (_, _, samples) => samples.Fill(double.NaN) };

        // Each file is named for words that its reason must have.
        File.WriteAllBytes(_lab["data/cohort/ADHD/truncated.mat"], File.ReadAllBytes(paths[0])[..5000]);
        File.WriteAllBytes(_lab["data/cohort/ADHD/empty.mat"], []);
        File.WriteAllText(_lab["data/cohort/ADHD/not a MAT.mat"], "This is a letter.");
        MatWriter.Write(_lab["data/cohort/ADHD/too short.mat"], signal with { Samples = 400 });
        MatWriter.Write(_lab["data/cohort/ADHD/NaN.mat"], notNumbers);
        MatWriter.Write(_lab["data/cohort/ADHD/sample_rate.mat"], signal, bare: true);

        var build = await _lab.Start("build", "data/cohort", "--json").Exits(3);
        Assert.Equal(6, (int)build.Json["recordings"]!);
        var excluded = build.Json["excluded"]!.AsArray();
        Assert.Equal(6, excluded.Count);
        foreach (var exclusion in excluded)
        {
            var cause = Path.GetFileNameWithoutExtension((string)exclusion!["path"]!);
            Assert.Contains(cause, (string)exclusion["reason"]!, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task What_cannot_be_trained_on_is_a_clear_error()
    {
        Directory.CreateDirectory(_lab["empty"]);
        await AssertRefused("no recordings", ["build", _lab["empty"]]);
        await AssertRefused("Did you mean train.epochs", ["run", "empty", "--set", "train.epoch=1"]);
        await AssertRefused("Did you mean --quick", ["run", "empty", "--quik"]);

        var paths = _lab.Cohort(Small);
        await AssertRefused("only one class", ["run", "data/cohort/ADHD"]);
        File.Copy(paths[0], _lab["data/cohort/Control/twin.mat"]);
        await AssertRefused("is a copy of", ["run", "data/cohort"]);
    }

    [Fact]
    public async Task A_refusal_ends_the_process_with_code_2_and_no_stack_trace()
    {
        Directory.CreateDirectory(_lab["empty"]);
        var refused = await _lab.Start("build", "empty").Exits(2);
        Assert.Contains("no recordings", refused.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", refused.Errors, StringComparison.Ordinal);
        Assert.Empty(refused.Output);
    }

    [Fact]
    public async Task A_rebuild_computes_only_what_changed_repairs_damage_and_outlasts_an_emptied_source()
    {
        var paths = _lab.Cohort(Small);
        await _lab.Json("build", "data/cohort");

        MatWriter.Write(paths[0], SyntheticCohort.Subject(Small, 60, adhd: true));
        File.Move(paths[1], _lab["data/cohort/Control/s002.mat"]);
        var rebuilt = await _lab.Json("rebuild", "cohort");
        Assert.Equal(5, (int)rebuilt["reused"]!);
        Assert.Equal(["ADHD/s001.mat"], rebuilt["changes"]!["changed"].Texts());
        Assert.Equal(["Control/s002.mat"], rebuilt["changes"]!["added"].Texts());
        Assert.Equal(["ADHD/s002.mat"], rebuilt["changes"]!["removed"].Texts());

        // The replaced recording leaves its prepared signal and its arrays behind.
        var dryRun = await _lab.Json("prune", "--keep", "1", "--dry-run");
        Assert.Equal(2, (int)dryRun["folders"]!);
        var pruned = await _lab.Json("prune", "--keep", "1", "--grace-hours", "0");
        Assert.Equal(2, (int)pruned["folders"]!);
        Assert.Equal(6, Workloads.StoredRecordings(_lab));

        DamageOnePart();
        var verified = await _lab.Run(["verify", "--json"], exitCode: 1);
        Assert.Single(verified.Json["damaged"]!.AsArray());
        var repaired = await _lab.Json("build", "data/cohort");
        Assert.Equal(5, (int)repaired["reused"]!);
        Assert.Equal((string)rebuilt["digest"]!, (string)repaired["digest"]!);

        DamageOnePart();
        var recomputed = await _lab.Json("rebuild", "cohort", "--full");
        Assert.Single(recomputed["changes"]!["differing"].Texts());
        await _lab.Json("verify");

        Directory.Delete(_lab["data/cohort/Control"], recursive: true);
        var failed = await _lab.Run(["rebuild"], exitCode: 1);
        Assert.Contains("version 4 stays current", failed.Errors, StringComparison.Ordinal);
        Assert.Equal(6, new StoredDatasets(_lab.Store).Current("cohort").Recordings.Count);
    }

    [Fact]
    public async Task The_python_of_the_docs_opens_a_dataset()
    {
        var python = TestEnvironment.Python();
        var page = File.ReadAllText(Path.Combine(TestEnvironment.RepositoryRoot, "docs", "store.md"));
        var script = page.Split("```python")[1].Split("```")[0];
        _lab.Cohort(Small, "demo");
        await _lab.Json("build", "demo");

        var opened = await _lab.Spawn([python, "-c", script]).Exits(0);
        Assert.Equal("s001 adhd (2, 19, 6, 64, 64)", opened.Output);
    }

    private async Task AssertRefused(string advice, string[] command) =>
        Assert.Contains(advice, await _lab.Refusal(command), StringComparison.Ordinal);

    private void DamageOnePart()
    {
        using var part = File.OpenWrite(_lab.Files("arrays", "*.safetensors")[0]);
        part.Position = 5000;
        part.Write("damage"u8);
    }
}
