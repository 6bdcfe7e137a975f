using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Damage to the store never changes a figure, stops nothing else, and can be mended.</summary>
public sealed class DamageTests : IDisposable
{
    private static readonly SyntheticOptions Children = new() { SubjectsPerClass = 4, Seconds = 10 };

    private readonly Lab _lab = new();

    public DamageTests() => _lab.Cohort(Children);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_damaged_run_is_named_keeps_its_arrays_and_is_mended_by_training_again()
    {
        var run = (string)(await Run())["run"]!;
        await _lab.Json("dataset", "remove", "study");
        var arrays = _lab.Files("arrays", "*");
        File.WriteAllText(_lab.Store.PathOf($"runs/{run}/run.json"), "{");

        var listed = await _lab.Run(["list", "--json"]);
        Assert.Equal("damaged", (string)listed.Json["runs"]![0]!["state"]!);
        Assert.Contains(run, listed.Errors, StringComparison.Ordinal);

        var pruned = await _lab.Json("prune", "--grace-hours", "0");
        Assert.Equal([$"runs/{run}/run.json"], pruned["damaged"].Texts());
        Assert.Equal(arrays, _lab.Files("arrays", "*"));

        var night = await _lab.Run(["nightly"], exitCode: 3);
        Assert.Contains($"Train the same study again to mend the run {run}", night.Output, StringComparison.Ordinal);

        await Run();
        await _lab.Json("verify");
        Assert.Equal("finished", (string)(await _lab.Json("list"))["runs"]![0]!["state"]!);
    }

    [Theory]
    [InlineData("units/cell0-repeat0-fold0", "result*", "\"probabilities\":[0.")]
    [InlineData("units/audit", "result*", "\"auc\":")]
    [InlineData("units/final", "weights*", "__metadata__")]
    [InlineData("", "report.html", "AUC ")]
    public async Task A_flipped_bit_in_a_run_is_found_and_resuming_gives_the_same_figures(
        string folder,
        string pattern,
        string before
    )
    {
        var trained = await Run();
        var run = (string)trained["run"]!;
        var file = Assert.Single(_lab.Files($"runs/{run}/{folder}".TrimEnd('/'), pattern));
        Damage.FlipBitAfter(file, before);

        var found = Assert.Single((await Verify(exitCode: 1))["damaged"]!.AsArray())!;
        Assert.Equal(file, _lab.Store.PathOf((string)found["file"]!));
        if (pattern != "report.html")
            Assert.Contains(
                "the file is damaged",
                (await _lab.Run(["export", run], exitCode: 1)).Errors,
                StringComparison.Ordinal
            );

        var resumed = await _lab.Json("resume", run);
        Assert.Equal(trained["results"]!.ToJsonString(), resumed["results"]!.ToJsonString());
        Assert.Equal(Lab.WeightsOf(trained), Lab.WeightsOf(resumed));
        await Verify(exitCode: 0);
    }

    [Fact]
    public async Task What_a_run_has_lost_is_found_and_computed_again()
    {
        var trained = await Run();
        var run = (string)trained["run"]!;
        File.Delete((string)trained["weights"]!);

        Directory.Delete(_lab.Store.PathOf($"runs/{run}/units/cell0-repeat0-fold1"), recursive: true);

        Assert.Equal(2, (await Verify(exitCode: 1))["damaged"]!.AsArray().Count);
        Assert.Equal(Lab.WeightsOf(trained), Lab.WeightsOf(await _lab.Json("resume", run)));
        await Verify(exitCode: 0);

        File.Delete(_lab.Store.PathOf($"runs/{run}/run.json"));
        Assert.Equal($"runs/{run}/run.json", (string)(await Verify(exitCode: 1))["damaged"]![0]!["file"]!);
        Assert.Equal("damaged", (string)(await _lab.Json("list"))["runs"]![0]!["state"]!);
        await _lab.Json("run", "remove", run);
        await Verify(exitCode: 0);
    }

    [Fact]
    public async Task Files_that_cannot_be_read_are_named_and_stop_no_step_of_the_night()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Permissions are taken away as on Linux.");
        var run = (string)(await Run())["run"]!;
        await Child.Run(
            "chmod",
            "000",
            _lab.Store.PathOf($"runs/{run}/run.json"),
            _lab.Files("arrays", "*.safetensors")[0]
        );

        var plainUser = Environment.IsPrivilegedProcess ? Lab.ObeyingPermissions : [];
        var night = (await _lab.Spawn([.. plainUser, Lab.Program, "nightly", "--share", "1", "--json"]).Exits(3)).Json;

        Assert.Equal([$"runs/{run}/run.json"], night["prune"]!["damaged"].Texts());
        Assert.Equal([false, true], night["verify"]!["damaged"]!.AsArray().Select(damage => (bool)damage!["settled"]!));
    }

    [Fact]
    public async Task An_edited_diagnosis_is_refused_and_the_night_publishes_a_sound_version()
    {
        var built = await Build();
        await _lab.Json("rebuild");
        var manifest = _lab.Files("datasets", "manifest*")[^1];
        var edited = File.ReadAllText(manifest)
            .Replace("\"diagnosis\":\"adhd\"", "\"diagnosis\":\"control\"", StringComparison.Ordinal);
        File.WriteAllText(manifest, edited);

        var refused = await _lab.Run(["train", "study"], exitCode: 1);
        Assert.Contains("its checksum does not match", refused.Errors, StringComparison.Ordinal);
        await Verify(exitCode: 1);

        var night = await _lab.Json("nightly");
        Assert.Equal((string)built["digest"]!, (string)night["rebuild"]!["datasets"]![0]!["digest"]!);
        await Verify(exitCode: 0);
    }

    [Fact]
    public async Task The_night_computes_a_frozen_datasets_arrays_again_and_reports_those_whose_recording_has_changed()
    {
        await Build();
        await _lab.Json("dataset", "freeze", "study");
        Damage.FlipBit(_lab.Files("arrays", "*.safetensors")[0], ^1);
        Damage.FlipBit(_lab.Files("prepared", "*.safetensors")[0], ^1);

        var mended = (await _lab.Json("nightly", "--share", "1"))["verify"]!["damaged"]!.AsArray();
        Assert.Equal([true, true], mended.Select(damage => (bool)damage!["settled"]!));
        await Verify(exitCode: 0);

        // A missing part is found even by a round that would not have read it.
        _lab.Cohort(Children with { Seed = 2 });
        File.Delete(_lab.Files("prepared", "*.safetensors")[0]);
        var night = await _lab.Run(["nightly", "--share", "0.001"], exitCode: 3);
        Assert.Contains(
            "used by the dataset study, and could not be computed again",
            night.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_step_of_the_night_that_fails_stops_no_other()
    {
        await Build();

        // A file in the trash's place fails every prune that has something to remove.
        await _lab.Json("rebuild");
        File.WriteAllText(_lab.Store.PathOf("trash"), "");
        var night = (await _lab.Run(["nightly", "--keep", "1", "--json"], exitCode: 1)).Json;

        Assert.Contains("the store cannot be used", (string)night["prune"]!["error"]!, StringComparison.Ordinal);
        Assert.Equal(3, (int)night["rebuild"]!["datasets"]![0]!["version"]!);
        Assert.Empty(night["verify"]!["damaged"]!.AsArray());
    }

    [Fact]
    public async Task A_list_reads_neither_the_manifest_nor_the_results_of_a_run()
    {
        var trained = await Run();
        foreach (var file in _lab.Files("runs", "r*.json"))
            Damage.FlipBit(file, 0);

        var listed = (await _lab.Json("list"))["runs"]![0]!;

        Assert.Equal((double)trained["headline"]!["auc"]!, (double)listed["auc"]!);
    }

    private Task<JsonNode> Build() => _lab.Json(["build", "data/cohort", "--name", "study", .. Workloads.BriefStudy]);

    private Task<JsonNode> Run() => _lab.Json(["run", "data/cohort", "--name", "study", .. Workloads.BriefStudy]);

    private async Task<JsonNode> Verify(int exitCode) => (await _lab.Run(["verify", "--json"], exitCode)).Json;
}
