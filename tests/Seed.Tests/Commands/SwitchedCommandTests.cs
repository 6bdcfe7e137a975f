using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Tests.Commands;

public class SwitchedCommandTests
{
    private static readonly JobView Running = new(
        "job",
        JobKind.Build,
        JobState.Running,
        default,
        null,
        null,
        null,
        null
    );

    private readonly Queue<CommandReply> _replies = [];
    private readonly List<string> _asked = [];

    [Fact]
    public async Task Waiting_outlasts_a_cluster_that_does_not_answer_and_ends_as_the_job_did()
    {
        _replies.Enqueue(Showing(Running));
        _replies.Enqueue(CommandReply.NotNow("gone"));
        _replies.Enqueue(Showing(Running with { Outcome = new JobOutcome(3, "built") }));

        var outcome = await Build(("--cohort", "c"), ("--set", "a=1"), ("--set", "b=2"), ("--wait", "true"));

        Assert.Equal((3, "built"), (outcome.ExitCode, outcome.Text));
        Assert.Equal(["dataset build cohort=c set=a=1|b=2", "job show id=job", "job show id=job"], _asked);
    }

    [Fact]
    public async Task Waiting_ends_with_a_refusal_that_will_not_pass()
    {
        _replies.Enqueue(Showing(Running));
        _replies.Enqueue(CommandReply.Refusal(2, "The token is wrong."));

        var outcome = await Build(("--cohort", "c"), ("--wait", "true"));

        Assert.Equal((2, "The token is wrong."), (outcome.ExitCode, outcome.Error));
    }

    private static CommandReply Showing(JobView job) => CommandReply.Of("", "") with { Job = job };

    private Task<JobOutcome> Build(params (string Switch, string? Value)[] switches) =>
        SwitchedCommand.Run(Channel, DatasetCommands.Build, switches, say: _ => { }, CancellationToken.None);

    private Task<CommandReply> Channel(
        string palette,
        string command,
        IReadOnlyDictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        var words = arguments.Select(argument => $"{argument.Key}={string.Join('|', argument.Value)}");
        _asked.Add($"{palette} {command} {string.Join(' ', words)}");
        return Task.FromResult(_replies.Dequeue());
    }
}
