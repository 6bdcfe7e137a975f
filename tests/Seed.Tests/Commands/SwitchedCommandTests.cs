using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Tests.Commands;

public class SwitchedCommandTests
{
    [Fact]
    public async Task Waiting_outlasts_a_cluster_that_does_not_answer_and_ends_as_the_job_did()
    {
        var running = new JobView("job", JobKind.Build, JobState.Running, default, null, null, null, null);
        var replies = new Queue<CommandReply>([
            CommandReply.Of("", "") with
            {
                Job = running,
            },
            CommandReply.Refusal(1, "gone") with
            {
                Unavailable = true,
            },
            CommandReply.Of("", "") with
            {
                Job = running with { Outcome = new JobOutcome(3, "built") },
            },
        ]);
        var asked = new List<string>();
        Task<CommandReply> Channel(
            string palette,
            string command,
            IReadOnlyDictionary<string, string[]> arguments,
            CancellationToken cancellation
        )
        {
            asked.Add(
                $"{palette} {command} {string.Join(' ', arguments.Select(argument => $"{argument.Key}={string.Join('|', argument.Value)}"))}"
            );
            return Task.FromResult(replies.Dequeue());
        }

        var outcome = await SwitchedCommand.Run(
            Channel,
            Catalogue.Commands.Single(command => command.Name == "build"),
            [("--cohort", "c"), ("--set", "a=1"), ("--set", "b=2"), ("--wait", "true")]
        );
        Assert.Equal((3, "built"), (outcome.ExitCode, outcome.Text));
        Assert.Equal(["dataset build cohort=c set=a=1|b=2", "job show id=job", "job show id=job"], asked);
    }
}
