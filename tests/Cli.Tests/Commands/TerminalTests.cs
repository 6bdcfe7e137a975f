using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>The commands as a person runs them. Every other test sees them through a pipe.</summary>
public sealed class TerminalTests : IDisposable
{
    private static readonly string[] Short = Lab.Set("evaluate.folds=2 train.epochs=1 evaluate.baselines=false");
    private static readonly string[] Long = Lab.Set("evaluate.folds=2 train.epochs=100");
    private static readonly string[] Endless = Lab.Set("evaluate.folds=2 train.epochs=100000");

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    private Task<Terminal> Type(params string[] arguments) => new Terminal(_lab, arguments).Exits(0);

    /// <summary>Watches a <see cref="Long"/> run until its bar has moved, and all that goes with the bar has been shown.</summary>
    private static Task WatchTraining(Terminal terminal) =>
        Child.Until(
            () =>
                Regex.Matches(terminal.Text, @"training [━╸╺ ]+(\d+)%").DistinctBy(bar => bar.Groups[1].Value).Count()
                    > 2
                && Regex.IsMatch(terminal.Text, @"fold \d of 2, epoch \d+ of 100, loss \d\.\d{3}")
                && Regex.IsMatch(terminal.Text, @"\d (s|min) left"),
            () => terminal.Text
        );

    [Fact]
    public async Task Every_local_command_runs()
    {
        var cohort = Workloads.Cohort(_lab);
        string[] fast = ["--method", "covariance", .. Lab.Set("evaluate.folds=2")];
        (string Shown, string[] Command)[] commands =
        [
            ("8 usable recordings", ["inspect", cohort]),
            ("19 channels", ["inspect", $"{cohort}/ADHD/s001.edf"]),
            ("Wrote", ["init", cohort]),
            ("Dataset few, version 1", ["build", cohort]),
            ("Report: ", ["train", "few", .. fast]),
            ("Report: ", ["run", cohort, .. fast, "--set", "seed=2"]),
            ("Report: ", ["resume", "latest"]),
            ("Report: ", ["demo", .. fast]),
            ("finished", ["list"]),
            ("Report: ", ["report", "latest"]),
            ("probability of ADHD", ["predict", "latest", $"{cohort}/ADHD/s001.edf"]),
            ("0.0", ["compare", "latest", "demo"]),
            ("files to", ["export", "latest"]),
            ("pictures to", ["export", "few", "--segments", "1"]),
            ("Dataset few, version 2", ["rebuild", "few"]),
            ("0 damaged", ["verify"]),
            ("Removed", ["prune"]),
            ("--seeds", ["node", "seed", "--help"]),
        ];
        foreach (var (shown, command) in commands)
            Assert.Contains(shown, (await Type(command)).Text, StringComparison.Ordinal);

        // up has a test of its own. A command that is added must join this one.
        var help = (await Type("--help")).Text.Split("Commands:")[1];
        var offered = Regex
            .Matches(help, @"^  ([a-z]+)", RegexOptions.Multiline)
            .Select(match => match.Groups[1].Value);
        Assert.Equal(offered.Order(), commands.Select(each => each.Command[0]).Append("up").Distinct().Order());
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
        var barsAndTables = watched
            .Lines.Concat(whole.Lines)
            .Where(line =>
                line.Contains('━', StringComparison.Ordinal)
                || line.StartsWith("subject-wise", StringComparison.Ordinal)
            );
        Assert.All(barsAndTables, line => Assert.InRange(line.Length, 1, 60));
    }

    [Fact]
    public async Task A_long_run_says_how_to_shorten_it_and_stopping_it_leaves_the_cursor_visible()
    {
        var terminal = new Terminal(_lab, ["run", Workloads.Cohort(_lab), .. Endless]);
        await terminal.Shows("loss");
        await terminal.PressControlC();
        await terminal.Exits(130);
        Assert.Matches(
            @"(?s)Estimate: about [\d.]+ h.*--quick.*--method covariance.*GPU.*loss.*Stopped",
            terminal.Text
        );

        var resumed = new Terminal(_lab, ["resume", "latest"]);
        await resumed.Shows("loss");
        await resumed.PressQuit();
        await resumed.Exits(131);
    }

    [Theory]
    [InlineData("dumb", "--json")]
    [InlineData("xterm", "--verbose")]
    public async Task A_plain_terminal_or_a_log_gets_lines_and_no_warning(string kind, string option)
    {
        var terminal = await new Terminal(_lab, ["build", Workloads.Cohort(_lab), option], kind: kind).Exits(0);
        Assert.False(terminal.HasRedrawn);
        Assert.Contains("extracting", terminal.Text, StringComparison.Ordinal);
        NodeLog.AssertNoWarning(terminal.Text);
        Assert.DoesNotMatch("warn(:|\e)", terminal.Text);
    }

    [Fact]
    public async Task A_cluster_starts_without_a_warning_takes_every_command_and_stops_on_control_c()
    {
        var cohort = Workloads.Cohort(_lab);
        var up = new Terminal(_lab, ["up", "--preprocess", "1", "--data", _lab["data"]]);
        await up.Shows("The cluster is ready");
        NodeLog.AssertNoWarning(up.Text);
        Assert.DoesNotContain("warn", up.Text, StringComparison.Ordinal);
        var seed = Regex.Match(up.Text, @"adhdeeg (\S+) cluster show").Groups[1].Value;

        Assert.True((await Type(seed, "dataset", "build", cohort, "--wait")).HasRedrawn);
        var watched = new Terminal(_lab, [seed, "train", "start", "few", .. Long, "--wait"]);
        await WatchTraining(watched);
        await watched.PressControlC();
        var job = Regex.Match((await watched.Exits(130)).Text, @"Following job (\S+)\.").Groups[1].Value;
        Assert.Contains("running: training", (await Type(seed, "job", "show", job)).Text, StringComparison.Ordinal);
        await Type(seed, "job", "cancel", job);
        await new Terminal(_lab, [seed, "job", "watch", job]).Exits(1);
        Assert.Contains(
            $"adhdeeg {seed} run resume few-emd-cnn-",
            (await Type(seed, "run", "list")).Text,
            StringComparison.Ordinal
        );

        Assert.Contains(
            "Report: ",
            (await Type([seed, "train", "start", "few", .. Short, "--wait"])).Text,
            StringComparison.Ordinal
        );
        string[] others =
        [
            "run resume latest --wait",
            "run show latest",
            "run report latest",
            "dataset list",
            "dataset show few",
            "dataset rebuild --wait",
            "dataset verify --wait",
            "dataset prune --wait",
            "job list",
            $"job retry {job}",
            $"job cancel {job}",
            "cluster show",
            "cluster-sharding stats",
        ];
        foreach (var command in others)
            await Type([seed, .. command.Split(' ')]);
        foreach (var command in (string[])["leave", "down"])
            await new Terminal(_lab, [seed, "cluster", command, "127.0.0.1:1"]).Exits(2);
        Assert.Single(Directory.GetFiles(_lab.Path, "few-emd-cnn-*.html"));

        await up.PressControlC();
        await up.Exits(0);
    }
}
