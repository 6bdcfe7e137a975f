using AdhdEeg.Cli.Tests.Harness;
using static System.FormattableString;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>A command whose process is stopped or killed goes on from where it was, to the same result.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_killed_build_keeps_what_it_had_and_ends_on_the_same_digest()
    {
        string[] command = ["build", .. Workloads.Build(_lab)];
        var oneCore = new Dictionary<string, string> { ["DOTNET_PROCESSOR_COUNT"] = "1" };
        var killed = _lab.Spawn([Lab.Program, .. command], oneCore);
        await Workloads.MidBuild(_lab, () => killed.Errors);
        killed.Dispose();
        var kept = Workloads.StoredRecordings(_lab);

        var resumed = await _lab.Json(command);
        Assert.Equal(kept, (int)resumed["reused"]!);
        Assert.Equal(await Workloads.Digest, (string)resumed["digest"]!);
    }

    [Fact]
    public async Task Training_that_is_interrupted_and_then_killed_ends_on_the_same_weights()
    {
        string[] command = ["run", Workloads.Cohort(_lab), .. Workloads.Training];
        await SignalAfterCheckpoint(command, "TERM", exitCode: 130);
        await SignalAfterCheckpoint(command, "KILL", exitCode: 137);
        await Workloads.AssertUndisturbed(await _lab.Json(command));
    }

    [Fact]
    public async Task List_gives_each_runs_score_or_the_command_that_resumes_it_and_a_run_has_short_names()
    {
        // The command that list prints must quote this name for a shell.
        string[] store = ["--store", "Ann's store"];
        var cohort = Workloads.Cohort(_lab);
        var stopped = _lab.Start(["run", cohort, .. Workloads.Training, .. store]);
        await Child.Until(() => Checkpoints().Length > 0, () => stopped.Errors);
        stopped.Dispose();
        string[] fast = ["--method", "covariance", "--set", "evaluate.folds=2"];
        var finished = await _lab.Json(["run", cohort, .. fast, .. store]);
        var finishedId = (string)finished["run"]!;
        var percent = 100 * (double)finished["headline"]!["accuracy"]!;

        var listed = await _lab.Run(["list", .. store]);
        Assert.Matches(@"few-emd-cnn-\w+ +emd-cnn +- +- +unfinished", listed.Output);
        Assert.Matches(Invariant($@"{finishedId} +covariance +{percent:0.0} % +[\d.]+ +finished"), listed.Output);

        Assert.Contains("part of 2 runs", await _lab.Refusal(["report", "few", .. store]), StringComparison.Ordinal);
        Assert.Equal(finishedId, await RunNamed("latest", store));
        Assert.Equal(finishedId, await RunNamed("covar", store));
        Assert.Equal(finishedId, await RunNamed(finishedId[^6..], store));

        var advice = listed.Output.Split('\n')[^1].Trim();
        var command = advice.Replace("adhdeeg ", $"'{Lab.Program}' ", StringComparison.Ordinal);
        var resumed = await _lab.Spawn(["sh", "-c", $"{command} --json"]).Exits(0);
        await Workloads.AssertUndisturbed(resumed.Json);
        Assert.Equal((string)resumed.Json["run"]!, await RunNamed("latest", store));
    }

    private string[] Checkpoints() => Directory.GetFiles(_lab.Path, "checkpoint*", SearchOption.AllDirectories);

    private async Task SignalAfterCheckpoint(string[] command, string signal, int exitCode)
    {
        var earlier = _lab.Files("runs", "checkpoint*");
        var attempt = _lab.Start(command);
        await Child.Until(() => _lab.Files("runs", "checkpoint*").Except(earlier).Any(), () => attempt.Errors);
        await attempt.Signal(signal);
        await attempt.Exits(exitCode);
    }

    private async Task<string> RunNamed(string name, string[] store)
    {
        var reported = await _lab.Json(["report", name, .. store]);
        return (string)reported["run"]!;
    }
}
