using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>A command for a client that has only switches with values and no files of its own, as pbm does.</summary>
public static class SwitchedCommand
{
    public static CommandArgument Wait { get; } =
        new("wait", "Follows the job to its end, and exits as it did.", ArgumentKind.Flag);

    public static IEnumerable<CommandArgument> SwitchesOf(CommandDefinition command) =>
        command
            .Arguments.Where(argument => argument.Kind != ArgumentKind.File)
            .Concat(command.Job == JobUse.Starts ? [Wait] : []);

    /// <summary>Runs the command, and follows its job where it is asked to. A download comes back as the text.</summary>
    public static async Task<JobOutcome> Run(
        CommandChannel channel,
        CommandDefinition command,
        IEnumerable<(string Switch, string Value)> switches
    )
    {
        var arguments = switches
            .GroupBy(pair => pair.Switch.TrimStart('-'), pair => pair.Value)
            .ToDictionary(same => same.Key, same => same.ToArray());
        var waits =
            (arguments.Remove(Wait.Name, out var wait) && wait is not [.., "false"]) || command.Job == JobUse.Watches;
        var reply = await channel(command.Palette, command.Name, arguments, CancellationToken.None);
        return waits
            ? await JobWatcher.Wait(channel, reply, TimeSpan.FromMilliseconds(250), _ => { }, CancellationToken.None)
            : reply.Outcome with
            {
                Text = reply.File ?? reply.Outcome.Text,
            };
    }
}
