using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>Runs commands for a client that has only switches with values and cannot send files, as pbm does.</summary>
public static class SwitchedCommand
{
    private static readonly TimeSpan BetweenQuestions = TimeSpan.FromMilliseconds(250);

    /// <summary>The switch that every client adds to a command that starts a job. A seed never sees it.</summary>
    public static CommandArgument Wait { get; } =
        CommandArgument.Flag("wait", "Follows the job to its end, and exits as it did.");

    public static IEnumerable<CommandArgument> SwitchesOf(CommandDefinition command)
    {
        var switches = command.Arguments.Where(argument => argument.Kind != ArgumentKind.File);
        return command.Job == JobUse.Starts ? switches.Append(Wait) : switches;
    }

    /// <summary>Runs the command, and follows its job if it is asked to. A download comes back as the text.</summary>
    public static async Task<JobOutcome> Run(
        CommandChannel channel,
        CommandDefinition command,
        IEnumerable<(string Switch, string Value)> switches
    )
    {
        var arguments = switches
            .GroupBy(given => given.Switch.TrimStart('-'), given => given.Value)
            .ToDictionary(values => values.Key, values => values.ToArray());
        arguments.Remove(Wait.Name, out var wait);

        var reply = await channel(command.Palette, command.Name, arguments, CancellationToken.None);
        if (CommandCall.IsOn(wait) || command.Job == JobUse.Watches)
            return await JobWatcher.Wait(channel, reply, BetweenQuestions, show: _ => { }, CancellationToken.None);
        return reply.Outcome with { Text = reply.File ?? reply.Outcome.Text };
    }
}
