using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Soak;

/// <summary>
/// The people who use a cluster by day, and act on what the night has told them. They use its commands alone.
/// </summary>
internal sealed class Staff(Lab lab, string endpoints, Action<string> count)
{
    private const int RunsKept = 5;

    private string? _frozen;

    public Task<CommandResult> Build(string name) =>
        Try(["dataset", "build", Clinic.Cohort, "--name", name, "--wait", .. Workloads.BriefStudy]);

    public async Task Work(int day)
    {
        if (day % 3 == 0)
            await Train(day);

        if (day % 30 == 0)
            await ReplaceFrozenDataset($"month-{day / 30}");
    }

    /// <summary>Resumes a run where that mends it, and removes whatever else stays damaged.</summary>
    public async Task Mend(JsonNode night)
    {
        foreach (var damage in night["verify"]!["damaged"]!.AsArray())
        {
            if ((bool)damage!["settled"]!)
                count("damaged files that the night settled");
            else
                await Mend(((string)damage["file"]!).Split('/'), ((string)damage["remedy"]!).Split(' '));
        }
    }

    /// <summary>
    /// A week's nights see a whole verification through, and drop the old versions that it cannot mend.
    /// </summary>
    public async Task AssertStoreEndsSound()
    {
        for (var round = 0; round < 7; round++)
            await Mend((await Try("dataset", "nightly", "--share", "1", "--wait")).Json);

        await lab.Json(endpoints, "dataset", "verify", "--repair", "--wait");
    }

    private async Task Mend(string[] path, string[] remedy)
    {
        count("damaged files that the night reported");
        if (remedy is ["Resume", ..] && (await Try("run", "resume", path[1], "--wait")).ExitCode == 0)
            return;

        if (path[0] == "runs")
            await Try("run", "remove", path[1]);
        else if (path[0] == "datasets")
            await RemoveDataset(path[1]);
        else if (remedy is ["It", "is", "used", "by", "the", "run", var run, ..])
            await Try("run", "remove", run.TrimEnd(','));
        else if (remedy is ["It", "is", "used", "by", "the", "dataset", var dataset, ..])
            await RemoveDataset(dataset.TrimEnd(','));
    }

    /// <summary>Every fourth study needs other arrays, which train builds as a dataset of a new name.</summary>
    private async Task Train(int day)
    {
        var derived = day % 4 == 0 ? Lab.Set($"prepare.max_segments={100 + day}") : [];
        var trained = await Try(["train", "start", Clinic.Cohort, "--wait", "--set", $"seed={day}", .. derived]);
        count(trained.ExitCode == 0 ? "runs" : "runs refused for damage or a faulty cohort");
        Assert.True(trained.ExitCode == 0 || IsExplained(trained), trained.Errors);

        var runs = (await lab.Json(endpoints, "run", "list"))["runs"]!.AsArray();
        foreach (var old in runs.SkipLast(RunsKept))
        {
            await lab.Json(endpoints, "run", "remove", (string)old!["run"]!);
            count("runs removed");
        }
    }

    private static bool IsExplained(CommandResult failure)
    {
        string[] causes = ["the file is damaged", "is missing from the store", "no such folder", "can be used now"];
        return causes.Any(cause => failure.Errors.Contains(cause, StringComparison.Ordinal));
    }

    private async Task ReplaceFrozenDataset(string name)
    {
        if ((await Build(name)).ExitCode != 0)
            return;

        await lab.Json(endpoints, "dataset", "freeze", name);
        if (_frozen is not null)
            await RemoveDataset(_frozen);

        _frozen = name;
    }

    /// <summary>The clinic's own stays: its next rebuilds replace what is damaged.</summary>
    private async Task RemoveDataset(string name)
    {
        if (name == Clinic.Cohort)
            return;

        await Try("dataset", "unfreeze", name);
        if ((await Try("dataset", "remove", name)).ExitCode == 0)
            count("datasets removed");
    }

    private Task<CommandResult> Try(params string[] command) =>
        lab.Programs.Run(new CommandRequest(lab.Path, [endpoints, .. command, "--json"]));
}
