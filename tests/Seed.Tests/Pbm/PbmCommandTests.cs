using AdhdEeg.Messages;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Pbm;
using AdhdEeg.Store.Jobs;
using Petabridge.Cmd;

namespace AdhdEeg.Seed.Tests.Pbm;

/// <summary>What reaches the catalogue from pbm, and what pbm is told. The catalogue's replies are scripted.</summary>
public sealed class PbmCommandTests : ActorTest
{
    private static readonly JobView Queued = new("j1", JobKind.Build, JobState.Queued, default, null, null, null, null);

    private readonly Queue<Func<Task<CommandReply>>> _script = [];
    private readonly List<Call> _calls = [];
    private readonly PbmClient _pbm;

    public PbmCommandTests()
        : base(settings: "")
    {
        PbmAdapter.Start(Sys, Channel);
        _pbm = new PbmClient(Sys);
    }

    [Fact]
    public async Task Every_command_of_the_catalogue_is_reached_with_all_its_arguments_but_files()
    {
        foreach (var command in Catalogue.Commands)
        {
            var arguments = command.Arguments.Where(argument => argument.Kind != ArgumentKind.File).ToList();
            Reply(new JobOutcome(0, "done"));

            var responses = await _pbm.Run(
                $"{command.Palette} {command.Name} {string.Join(' ', arguments.Select(Typed))}"
            );

            Assert.Equal([new CommandResponse("done")], responses);
            Assert.Equal($"{command.Palette} {command.Name}", _calls[^1].Command);
            Assert.Equal(arguments.ToDictionary(argument => argument.Name, Received), _calls[^1].Arguments);
        }
    }

    [Theory]
    [InlineData("job show", "--id is missing.")]
    [InlineData("job show --id a --id b", "--id is repeated.")]
    [InlineData("job show --id a --wait", "--wait is unknown.")]
    [InlineData("dataset build --cohort c --study study.toml", "--study is unknown.")]
    public void The_definitions_let_pbm_refuse_a_line_that_cannot_work(string line, string cause) =>
        Assert.Equal(cause, Assert.Throws<FormatException>(() => _pbm.Send(line)).Message);

    [Theory]
    [InlineData(null, "--quick --wait")]
    [InlineData("", "--quick --wait")]
    [InlineData(null, "--quick true --wait true")]
    public async Task A_flag_is_on_with_or_without_a_value(string? noValue, string flags)
    {
        Reply(Queued with { Outcome = new JobOutcome(0, "built") });

        var responses = await new PbmClient(Sys) { NoValue = noValue }.Run($"dataset build {flags} --cohort c");

        Assert.Equal([new CommandResponse("built")], responses);
        Assert.Equal(["true"], _calls[0].Arguments["quick"]);
        Assert.DoesNotContain("wait", _calls[0].Arguments.Keys);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--wait false")]
    public async Task Without_waiting_a_command_ends_once_its_job_has_started(string flag)
    {
        Reply(Queued);
        Assert.Equal([new CommandResponse("started")], await _pbm.Run($"dataset build --cohort c {flag}"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    public async Task Any_other_switch_needs_its_value(string? noValue)
    {
        var responses = await new PbmClient(Sys) { NoValue = noValue }.Run("dataset build --cohort c --set");

        Assert.Equal([new ErroredCommandResponse("--set: it needs a value.")], responses);
        Assert.Empty(_calls);
    }

    [Fact]
    public async Task Following_a_job_shows_each_stage_once_and_then_its_warnings_and_result()
    {
        var extracting = Queued with { Progress = new JobProgress("extracting", "", 0, Waiting: null, Notice: null) };
        Reply(Queued);
        Reply(extracting);
        Reply(extracting);
        Reply(Queued with { Outcome = new JobOutcome(0, "built") { Warnings = ["s01 is short."] } });

        CommandResponse[] expected =
        [
            new("Job j1: queued", Final: false),
            new("Job j1: extracting", Final: false),
            new("Warning: s01 is short.\nbuilt"),
        ];
        Assert.Equal(expected, await _pbm.Run("job watch --id j1"));
    }

    [Theory]
    [InlineData(1, "", "The store is full.", "The store is full.")]
    [InlineData(1, "One was rebuilt.", "One failed.", "One was rebuilt.\nOne failed.")]
    [InlineData(3, "s01 was left out.", null, "s01 was left out.")]
    public async Task An_exit_code_other_than_0_is_an_error(int exitCode, string text, string? error, string shown)
    {
        Reply(new JobOutcome(exitCode, text) { Error = error });
        Assert.Equal([new ErroredCommandResponse(shown)], await _pbm.Run("job list"));
    }

    [Fact]
    public async Task An_exception_a_faulted_task_and_a_cancelled_one_are_each_answered()
    {
        _script.Enqueue(() => throw new InvalidOperationException("thrown"));
        Assert.Equal([new ErroredCommandResponse("thrown")], await _pbm.Run("job list"));

        Reply(Queued);
        _script.Enqueue(() => Task.FromException<CommandReply>(new IOException("faulted")));
        Assert.Equal(new ErroredCommandResponse("faulted"), (await _pbm.Run("job watch --id j1"))[^1]);

        _script.Enqueue(() => Task.FromCanceled<CommandReply>(new CancellationToken(canceled: true)));
        Assert.IsType<ErroredCommandResponse>(Assert.Single(await _pbm.Run("job list")));
    }

    [Fact]
    public async Task A_download_is_shown_as_text_with_its_control_codes_masked()
    {
        Reply(CommandReply.Of("", "") with { File = "<p>\n\e[2J</p>" });
        Assert.Equal([new CommandResponse("<p>\n?[2J</p>")], await _pbm.Run("job list"));
    }

    [Fact]
    public async Task A_job_is_no_longer_followed_once_its_client_has_gone()
    {
        Reply(Queued);
        _script.Enqueue(() => Task.Delay(Timeout.Infinite, _calls[0].Cancellation).ContinueWith(_ => Started(Queued)));
        var handler = _pbm.Send("job watch --id j1");
        await _pbm.Next();
        var following = _calls[0].Cancellation;
        Assert.False(following.IsCancellationRequested);

        Sys.Stop(handler);

        Assert.True((await _pbm.Next()).Final);
        Assert.True(following.IsCancellationRequested);
    }

    private static string Typed(CommandArgument argument) =>
        argument.Kind switch
        {
            ArgumentKind.Flag => $"--{argument.Name}",
            ArgumentKind.Repeated => $"--{argument.Name} a=1 --{argument.Name} b=2",
            _ => $"--{argument.Name} some-{argument.Name}",
        };

    private static string[] Received(CommandArgument argument) =>
        argument.Kind switch
        {
            ArgumentKind.Flag => ["true"],
            ArgumentKind.Repeated => ["a=1", "b=2"],
            _ => [$"some-{argument.Name}"],
        };

    private static CommandReply Started(JobView job) => CommandReply.Of("started", "") with { Job = job };

    private void Reply(JobView job) => Reply(Started(job));

    private void Reply(JobOutcome outcome) => Reply(new CommandReply(outcome));

    private void Reply(CommandReply reply) => _script.Enqueue(() => Task.FromResult(reply));

    private Task<CommandReply> Channel(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        _calls.Add(new Call($"{palette} {command}", arguments.ToDictionary(), cancellation));
        return _script.Dequeue()();
    }

    private sealed record Call(string Command, Dictionary<string, string[]> Arguments, CancellationToken Cancellation);
}
