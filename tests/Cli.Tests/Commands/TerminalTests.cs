using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>The commands as a person runs them. Every other test sees them through a pipe.</summary>
public sealed class TerminalTests : IDisposable
{
    private static readonly string[] Short = [.. Workloads.BriefTraining, .. Lab.Set("evaluate.baselines=false")];
    private static readonly string[] Long = Lab.Set("evaluate.folds=2 train.epochs=100 train.examples_per_subject=32");
    private static readonly string[] Endless = Lab.Set("evaluate.folds=2 train.epochs=100000");

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    private Task<Terminal> Type(params string[] arguments) => new Terminal(_lab, arguments).Exits(0);

    /// <summary>Watches a <see cref="Long"/> run until its bar has moved, and its details have been shown.</summary>
    private static Task WatchTraining(Terminal terminal) =>
        Child.Until(() => ShowsTraining(terminal.Text), () => terminal.Text);

    /// <summary>No warning in any form, in a log's line or outside one. The JSON's key for them is not one.</summary>
    private static void AssertNoWarning(Terminal terminal) =>
        Assert.False(Regex.IsMatch(terminal.Text, @"warn(?!ings"":)|\b(fail|crit): "), terminal.Text);

    private static bool ShowsTraining(string text)
    {
        var bars = Regex.Matches(text, @"training [━╸╺ ]+(\d+)%");
        var percentages = bars.Select(bar => bar.Groups[1].Value).Distinct();
        return percentages.Count() > 2
            && Regex.IsMatch(text, @"fold \d of 2, epoch \d+ of 100, loss \d\.\d{3}")
            && Regex.IsMatch(text, @"\d (s|min) left");
    }

    [Fact]
    public async Task Every_local_command_runs()
    {
        var cohort = Workloads.Cohort(_lab);
        string[] fast = ["--method", "covariance", .. Lab.Set("evaluate.folds=2 evaluate.repeats=1")];
        (string Shown, string[] Command)[] commands =
        [
            ("8 usable recordings", ["inspect", cohort]),
            ("19 channels", ["inspect", $"{cohort}/ADHD/s001.edf"]),
            ("Wrote", ["init", cohort]),
            ("Dataset few, version 1", ["build", cohort]),
            ("Report: ", ["train", "few", .. fast]),
            ("Report: ", ["run", cohort, .. fast, "--set", "seed=2"]),
            ("Report: ", ["resume", "latest"]),
            ("Report: ", ["demo", .. fast, "--set", "prepare.electrodes=Fz,O1,O2"]),
            (" finished", ["list"]),
            ("Report: ", ["report", "latest"]),
            ("probability of ADHD", ["predict", "latest", $"{cohort}/ADHD/s001.edf"]),
            ("0.0", ["compare", "latest", "demo"]),
            ("files to", ["export", "latest", "--out", "exported"]),
            ("outside model", ["score", "demo-covariance", "exported/predictions.csv"]),
            ("pictures of", ["export", "few", "--segments", "1"]),
            ("Dataset few, version 2", ["rebuild", "few"]),
            ("0 damaged", ["verify"]),
            ("Removed", ["prune"]),
            ("0 damaged", ["nightly"]),
            ("in the trash", ["dataset", "remove", "few"]),
            ("libtorch", ["doctor"]),
            ("--seeds", ["node", "seed", "--help"]),
        ];
        foreach (var (shown, command) in commands)
        {
            var terminal = await Type(command);
            Assert.Contains(shown, terminal.Text, StringComparison.Ordinal);
        }

        // up has a test of its own. A command that is added must join this one.
        var tested = commands.Select(row => row.Command[0]).Append("up").Distinct();
        var help = await Type("--help");
        var listing = help.Text.Split("Commands:")[1];
        var offered = Regex.Matches(listing, "^  ([a-z]+)", RegexOptions.Multiline);
        Assert.Equal(offered.Select(match => match.Groups[1].Value).Order(), tested.Order());
    }

    [Fact]
    public async Task Training_shows_its_bar_fold_epoch_loss_and_time_left_in_60_columns()
    {
        var cohort = Workloads.Cohort(_lab);
        var watched = new Terminal(_lab, ["run", cohort, .. Long], columns: 60);
        await WatchTraining(watched);
        await watched.PressControlC();
        await watched.Exits(130);

        var whole = await new Terminal(_lab, ["run", cohort, .. Short], columns: 60).Exits(0);
        Assert.Contains("specificity", whole.Text, StringComparison.Ordinal);
        var lines = watched.Lines.Concat(whole.Lines).ToList();
        var bars = lines.Where(line => line.Contains('━', StringComparison.Ordinal));
        var tableRows = lines.Where(line => line.StartsWith("subject-wise", StringComparison.Ordinal));
        Assert.InRange(bars.Max(line => line.Length), 1, 60);
        Assert.InRange(tableRows.Max(line => line.Length), 1, 60);
    }

    [Fact]
    public async Task Each_part_of_a_wide_comparison_names_the_run_and_the_test()
    {
        var cohort = Workloads.Cohort(_lab);
        _lab.Cohort(
            new()
            {
                SubjectsPerClass = 2,
                Seconds = 5,
                Seed = 2,
            },
            "other"
        );
        await _lab.Json(["run", cohort, .. Workloads.BriefStudy, "--set", "evaluate.test_cohort=other"]);

        var compared = await new Terminal(_lab, ["compare", "latest", "latest"], columns: 72).Exits(0);

        Assert.Contains(compared.Lines, line => Regex.IsMatch(line, "^run +test +majority +AUC"));
    }

    [Fact]
    public async Task A_long_run_says_how_to_shorten_it_and_stopping_it_leaves_the_cursor_visible()
    {
        var terminal = new Terminal(_lab, ["run", Workloads.Cohort(_lab), .. Endless]);
        await terminal.Shows("loss");
        await terminal.PressControlC();
        await terminal.Exits(130);
        Assert.True(terminal.HasRedrawn);
        Assert.Matches(
            @"(?s)Estimate: about [\d.]+ h.*--quick.*--method covariance.*GPU.*loss.*Stopped. The same command goes on",
            terminal.Text
        );

        var resumed = new Terminal(_lab, ["resume", "latest"]);
        await resumed.Shows("loss");
        await resumed.PressQuit();
        await resumed.Exits(131);
        Assert.Matches("Resuming a run that began on the CPU", resumed.Text);
    }

    [Theory]
    [InlineData("dumb", "--json")]
    [InlineData("xterm", "--verbose")]
    public async Task A_plain_terminal_or_a_log_gets_lines_and_no_warning(string kind, string option)
    {
        var terminal = await new Terminal(_lab, ["build", Workloads.Cohort(_lab), option], kind: kind).Exits(0);
        Assert.False(terminal.HasRedrawn);
        Assert.Contains("extracting", terminal.Text, StringComparison.Ordinal);
        AssertNoWarning(terminal);
    }

    [Fact]
    public async Task A_cluster_starts_without_a_warning_takes_every_command_and_stops_on_control_c()
    {
        var cohort = Workloads.Cohort(_lab);
        var up = new Terminal(_lab, ["up", "--preprocess", "1", "--data", _lab["data"]]);
        await up.Shows("The cluster is ready");
        AssertNoWarning(up);
        var seed = Regex.Match(up.Text, @"adhdeeg (\S+) cluster show").Groups[1].Value;

        var built = await Type(seed, "dataset", "build", cohort, "--wait");
        Assert.True(built.HasRedrawn);
        var cancelledJob = await WatchAndCancelTraining(seed);
        var trained = await Type([seed, "train", "start", "few", .. Short, "--wait"]);
        Assert.Contains("Report: ", trained.Text, StringComparison.Ordinal);
        await TypeOtherCommands(seed, cancelledJob);

        await up.PressControlC();
        await up.Exits(0);
    }

    /// <summary>Control-C stops only the watching, and the job runs until it is cancelled. Returns the job.</summary>
    private async Task<string> WatchAndCancelTraining(string seed)
    {
        var watched = new Terminal(_lab, [seed, "train", "start", "few", .. Long, "--wait"]);
        await WatchTraining(watched);
        await watched.PressControlC();
        await watched.Exits(130);
        Assert.Contains("A job that the cluster has taken goes on", watched.Text, StringComparison.Ordinal);
        var job = Regex.Match(watched.Text, @"Following job (\S+)\.").Groups[1].Value;

        var shown = await Type(seed, "job", "show", job);
        Assert.Contains("running: training", shown.Text, StringComparison.Ordinal);
        await Type(seed, "job", "cancel", job);
        await new Terminal(_lab, [seed, "job", "watch", job]).Exits(1);
        var runs = await Type(seed, "run", "list");
        Assert.Contains($"adhdeeg {seed} run resume few-emd-cnn-", runs.Text, StringComparison.Ordinal);
        return job;
    }

    private async Task TypeOtherCommands(string seed, string cancelledJob)
    {
        string[] commands =
        [
            "run resume latest --wait",
            "run show latest",
            "run report latest",
            "run predict latest few/ADHD/s001.edf",
            "run weights latest",
            "dataset inspect few",
            "dataset export few --segments 1 --component eeg",
            $"job log {cancelledJob}",
            "dataset list",
            "dataset show few",
            "dataset rebuild --wait",
            "dataset verify --wait",
            "dataset prune --wait",
            "job list",
            $"job retry {cancelledJob}",
            $"job cancel {cancelledJob}",
            "cluster show",
            "cluster-sharding stats",
        ];
        foreach (var command in commands)
            await Type([seed, .. command.Split(' ')]);

        var savedReports = Directory.GetFiles(_lab.Path, "few-emd-cnn-*.html");
        Assert.Single(savedReports);

        const string NoMember = "127.0.0.1:1";
        await new Terminal(_lab, [seed, "cluster", "leave", NoMember]).Exits(2);
        await new Terminal(_lab, [seed, "cluster", "down", NoMember]).Exits(2);
    }
}
