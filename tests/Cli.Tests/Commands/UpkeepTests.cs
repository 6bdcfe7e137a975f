using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>What the night rebuilds, what it refuses to publish, and how a store gets its space back.</summary>
public sealed class UpkeepTests : IDisposable
{
    private readonly Lab _lab = new();

    public UpkeepTests() => _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 4, Seconds = 20 });

    private StoredDatasets Datasets => new(_lab.Store);

    public void Dispose() => _lab.Dispose();

    [Theory]
    [InlineData("class", "none of its 4 Control recordings can be used now")]
    [InlineData("recording", "ADHD/s001.edf had 20 s and has 5 s now")]
    public async Task A_rebuild_that_lost_a_class_or_most_of_a_recording_publishes_only_by_force(
        string lost,
        string cause
    )
    {
        await Build("study");
        if (lost == "class")
            Directory.Delete(_lab["data/cohort/Control"], recursive: true);
        else
            Damage.CutShort(_lab["data/cohort/ADHD/s001.edf"]);

        var night = await _lab.Run(["nightly"], exitCode: 1);
        Assert.Contains(cause, night.Errors, StringComparison.Ordinal);
        Assert.Equal(1, Datasets.Current("study").Version);
        Assert.Contains(cause, (string)(await Listed())["failure"]!["cause"]!, StringComparison.Ordinal);

        Assert.Equal(2, (int)(await _lab.Json("rebuild", "study", "--force"))["version"]!);
        Assert.Null((await Listed())["failure"]);
    }

    [Fact]
    public async Task A_dataset_whose_folder_is_gone_fails_the_night_until_it_is_frozen_or_removed()
    {
        await Build("study");
        Directory.Move(_lab["data/cohort"], _lab["data/moved"]);
        await _lab.Run(["nightly"], exitCode: 1);

        await _lab.Json("dataset", "freeze", "study");
        Assert.Equal(["study"], (await _lab.Json("nightly"))["rebuild"]!["skipped"].Texts());
        Assert.Contains(
            "is frozen",
            await _lab.Refusal("build", "data/moved", "--name", "study"),
            StringComparison.Ordinal
        );
        Assert.Contains("is frozen", await _lab.Refusal("dataset", "remove", "study"), StringComparison.Ordinal);

        await _lab.Json("dataset", "unfreeze", "study");
        var removed = await _lab.Json("dataset", "remove", "study");
        Assert.Empty(Datasets.Names);

        // What is moved back from the trash is whole, once a prune has restored its arrays.
        await _lab.Json("prune");
        Directory.Move((string)removed["trash"]!, _lab.Store.PathOf("datasets/study"));
        await _lab.Json("prune");
        await _lab.Json("verify");
    }

    [Fact]
    public async Task What_train_derives_stays_out_of_the_night_and_ages_out_and_replaces_no_users_dataset()
    {
        await _lab.Json("build", "data/cohort", "--set", "prepare.electrodes=Fz,Cz,O1");
        var run = await _lab.Json(["train", "cohort", .. Workloads.BriefStudy]);
        Assert.Equal(["cohort-covariance"], (await _lab.Json("rebuild", "--all"))["skipped"].Texts());

        Assert.Empty((await _lab.Json("prune", "--derived-days", "1"))["datasets"]!.AsArray());
        Assert.Equal(
            ["cohort-covariance"],
            (await _lab.Json("prune", "--derived-days", "0", "--grace-hours", "0"))["datasets"].Texts()
        );
        await _lab.Json("export", (string)run["run"]!);

        // The user's own dataset has the name that train would choose, and all the electrodes.
        await Build("cohort-covariance");
        var derived = (string)(await _lab.Json(["train", "cohort", .. Workloads.BriefStudy]))["dataset"]!;
        Assert.Equal([derived], (await _lab.Json("prune", "--derived-days", "0"))["datasets"].Texts());
        Assert.Single(Datasets.Versions("cohort-covariance"));
    }

    [Fact]
    public async Task Train_derives_from_a_changed_cohort_with_a_warning_and_not_at_all_for_a_frozen_dataset()
    {
        await _lab.Json("build", "data/cohort", "--set", "prepare.electrodes=Fz,Cz,O1");
        File.Delete(_lab["data/cohort/ADHD/s001.edf"]);
        const string Drift = "its cohort has since lost 1 recordings, changed 0 and gained 0";

        await _lab.Json("dataset", "freeze", "cohort");
        Assert.Contains(
            Drift,
            await _lab.Refusal(["train", "cohort", .. Workloads.BriefStudy]),
            StringComparison.Ordinal
        );
        Assert.Equal(["cohort"], Datasets.Names);

        await _lab.Json("dataset", "unfreeze", "cohort");
        Assert.Contains(
            Drift,
            (await _lab.Json(["train", "cohort", .. Workloads.BriefStudy]))["warnings"].Lines(),
            StringComparison.Ordinal
        );

        await _lab.Json("dataset", "freeze", "cohort-covariance");
        await _lab.Json(["train", "cohort", .. Workloads.BriefStudy]);
        Assert.Single(Datasets.Versions("cohort-covariance"));
    }

    [Fact]
    public async Task With_no_byte_free_things_are_removed_and_prune_says_that_the_grace_period_holds_the_space()
    {
        await using var volume = await SmallVolume.Mount(_lab.Store.Root, megabytes: 16);
        await _lab.Json(["run", "data/cohort", "--name", "study", .. Workloads.BriefStudy]);

        async Task<CommandResult> WhenFull(params string[] command)
        {
            volume.Fill();
            return await _lab.Run(command);
        }

        await WhenFull("list");
        await WhenFull("run", "remove", "latest");
        await WhenFull("dataset", "remove", "study");
        var held = await WhenFull("prune");
        Assert.Contains("The grace period of 1 h holds", held.Output, StringComparison.Ordinal);
        Assert.Equal(0, volume.FreeBytes);

        volume.Fill();
        Assert.Contains(
            "The grace period",
            (await _lab.Run(["nightly"], exitCode: 1)).Output,
            StringComparison.Ordinal
        );

        Assert.Contains("Emptied", (await WhenFull("prune", "--grace-hours", "0")).Output, StringComparison.Ordinal);
        Assert.True(volume.FreeBytes > 2_000_000);
    }

    [Fact]
    public async Task A_build_that_cannot_fit_is_refused_before_it_writes_arrays()
    {
        await using var volume = await SmallVolume.Mount(_lab.Store.Root, megabytes: 16);

        var refusal = await _lab.Refusal("build", "data/cohort", "--set", "prepare.random_segments=100000");

        Assert.Matches(@"would write about 4\d\d\.\d\d GB.*prepare\.random_segments", refusal);
        Assert.Empty(_lab.Store.Folders("prepared"));
    }

    [Fact]
    public async Task A_full_rebuild_replaces_no_part_that_is_equal()
    {
        await Build("study");
        string[] parts = [.. _lab.Files("arrays", "*.safetensors"), .. _lab.Files("prepared", "*.safetensors")];
        foreach (var part in parts)
            File.SetLastWriteTimeUtc(part, DateTime.UnixEpoch);

        var rebuilt = await _lab.Json("rebuild", "study", "--full");

        Assert.Equal(0, (int)rebuilt["reused"]!);
        Assert.All(parts, part => Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(part)));
    }

    [Fact]
    public async Task A_cohort_may_be_named_remove_and_a_run_is_removed_only_by_its_whole_id()
    {
        Directory.Move(_lab["data/cohort"], _lab["remove"]);

        var run = (string)(await _lab.Json(["run", "remove", .. Workloads.BriefStudy]))["run"]!;

        Assert.Contains("name it whole", await _lab.Refusal("run", "remove", "covariance"), StringComparison.Ordinal);
        Assert.Equal(run, (string)(await _lab.Json("run", "remove", run))["run"]!);
    }

    private Task<JsonNode> Build(string name) =>
        _lab.Json(["build", "data/cohort", "--name", name, .. Workloads.BriefStudy]);

    private async Task<JsonNode> Listed() => (await _lab.Json("list"))["datasets"]![0]!;
}
