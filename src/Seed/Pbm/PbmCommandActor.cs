using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Petabridge.Cmd;
using Petabridge.Cmd.Host;
using OurCommand = AdhdEeg.Seed.Commands.CommandDefinition;

namespace AdhdEeg.Seed.Pbm;

/// <summary>Runs the commands of one palette for one connection, and ends each with one final response.</summary>
internal sealed class PbmCommandActor : CommandHandlerActor, IDisposable
{
    /// <summary>What tells pbm that more responses will follow.</summary>
    private const bool NotFinal = false;

    private readonly CommandChannel _catalogue;
    private readonly CancellationTokenSource _disconnected = new();

    public PbmCommandActor(CommandPalette palette, IReadOnlyList<OurCommand> commands, CommandChannel catalogue)
        : base(palette)
    {
        _catalogue = catalogue;
        foreach (var command in commands)
            Process(command.Name, call => Run(command, call));
    }

    /// <summary>Akka calls this once the actor has stopped. A job goes on, but is no longer followed.</summary>
    public void Dispose()
    {
        _disconnected.Cancel();
        _disconnected.Dispose();
    }

    private void Run(OurCommand command, Command call)
    {
        var client = Sender;
        void Say(string line) => client.Tell(new CommandResponse(ReplyText.Plain(line), NotFinal));

        var switches = call.Arguments.Select(argument => (argument.Item1, (string?)argument.Item2));
        var outcome = SwitchedCommand.Run(_catalogue, command, switches, Say, _disconnected.Token);
        outcome.PipeTo(client, success: ResponseTo);
    }

    /// <summary>A response has no exit code, so whatever would not exit with 0 is an error.</summary>
    private static object ResponseTo(JobOutcome outcome)
    {
        string?[] lines = [.. outcome.Warnings.Select(ReplyText.Warning), outcome.Text, outcome.Error];
        var text = ReplyText.Plain(string.Join('\n', lines.Where(line => !string.IsNullOrEmpty(line))));
        if (outcome.ExitCode == ExitCodes.Done)
            return new CommandResponse(text);
        return new ErroredCommandResponse(text);
    }
}
