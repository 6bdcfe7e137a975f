using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>Runs commands for a client that has only switches and cannot send files, as pbm does.</summary>
public static class SwitchedCommand
{
    private static readonly TimeSpan BetweenQuestions = TimeSpan.FromMilliseconds(250);

    /// <summary>The switch that a client adds to a command that starts a job. A seed never sees it.</summary>
    public static CommandArgument Wait { get; } =
        CommandArgument.Flag("wait", "Follows the job to its end, and exits as it did.");

    public static IEnumerable<CommandArgument> SwitchesOf(CommandDefinition command)
    {
        var switches = command.Arguments.Where(argument => argument.Kind != ArgumentKind.File);
        return command.Job == JobUse.Starts ? switches.Append(Wait) : switches;
    }

    /// <summary>
    /// Runs the command, and follows its job if it is asked to.
    /// A report comes back as the text, and an exception as a failed outcome.
    /// </summary>
    /// <param name="switches">As they were given. One that stood alone has a null or empty value.</param>
    /// <param name="say">Is given a line about a job that is followed, at first and whenever its stage changes.</param>
    public static async Task<JobOutcome> Run(
        CommandChannel channel,
        CommandDefinition command,
        IEnumerable<(string Switch, string? Value)> switches,
        Action<string> say,
        CancellationToken cancellation
    )
    {
        try
        {
            var arguments = ToArguments(command, switches);
            arguments.Remove(Wait.Name, out var wait);
            var follows = CommandCall.IsOn(wait) || command.Job == JobUse.Watches;

            var reply = await channel(command.Palette, command.Name, arguments, cancellation);
            if (follows && reply.Job is { } job)
                return WithRoute(
                    await JobWatcher.Wait(channel, reply, BetweenQuestions, SayChanges(job, say), cancellation)
                );
            return WithRoute(reply.Outcome with { Text = reply.File ?? reply.Outcome.Text });
        }
        catch (Exception error)
        {
            return FaultReply.For(error);
        }
    }

    /// <summary>Such a client cannot save files, so it is told where a seed serves them.</summary>
    private static JobOutcome WithRoute(JobOutcome outcome)
    {
        if (outcome.Download is not { } download)
            return outcome;

        var text = Download.Relocate(outcome, Download.Place, download.Route).Text;
        return outcome with { Text = $"{text}\nFetch {download.Route} from a seed's HTTP port." };
    }

    private static Dictionary<string, string[]> ToArguments(
        CommandDefinition command,
        IEnumerable<(string Switch, string? Value)> switches
    )
    {
        var flags = SwitchesOf(command).Where(argument => argument.Kind == ArgumentKind.Flag).ToList();
        var arguments = new Dictionary<string, string[]>();
        foreach (var given in switches)
        {
            var name = given.Switch.TrimStart('-');
            var value = given.Value;
            if (string.IsNullOrEmpty(value))
            {
                var isFlag = flags.Exists(flag => flag.Name == name);
                value = isFlag ? "true" : throw new InputException(given.Switch, "it needs a value.");
            }

            arguments[name] = [.. arguments.GetValueOrDefault(name, []), value];
        }

        return arguments;
    }

    /// <summary>Each line names the job, so that a user who loses the connection can watch it again.</summary>
    private static Action<JobProgress> SayChanges(JobView job, Action<string> say)
    {
        string? lastStage = null;
        return progress =>
        {
            var stage = progress.Waiting ?? progress.Stage;
            if (stage != lastStage)
                say($"Job {job.Id}: {stage}");
            lastStage = stage;
        };
    }
}
