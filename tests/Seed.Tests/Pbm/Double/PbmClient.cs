using Akka.Actor;
using Petabridge.Cmd.Host;

namespace Petabridge.Cmd;

/// <summary>Does pbm's part: checks a line against its command's definition, and collects the responses.</summary>
internal sealed class PbmClient(ActorSystem system)
{
    /// <summary>A busy machine may take long to answer. No test that passes waits this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Inbox _inbox = Inbox.Create(system);

    /// <summary>The value of a switch that stands alone. Which pbm gives, null or empty, is not known.</summary>
    public string? NoValue { get; init; }

    /// <summary>Returns every response, of which the last is final.</summary>
    public async Task<List<CommandResponse>> Run(string line)
    {
        Send(line);
        List<CommandResponse> responses = [await Next()];
        while (!responses[^1].Final)
            responses.Add(await Next());
        return responses;
    }

    /// <summary>Returns the actor that handles the line, which the host would stop with the connection.</summary>
    /// <exception cref="FormatException">pbm would refuse the line.</exception>
    public IActorRef Send(string line)
    {
        var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var handler = PetabridgeCmd.Get(system).Palettes[words[0]];
        var definition = handler.Palette.Commands.Single(command => command.Name == words[1]);
        var arguments = PairUp(new Queue<string>(words[2..]));
        Check(definition, [.. arguments.Select(argument => argument.Item1)]);

        var actor = system.ActorOf(handler.HandlerProps);
        _inbox.Send(actor, new Command(definition.Name, arguments));
        return actor;
    }

    public async Task<CommandResponse> Next() => (CommandResponse)await _inbox.ReceiveAsync(Patience);

    private List<Tuple<string, string>> PairUp(Queue<string> words)
    {
        List<Tuple<string, string>> arguments = [];
        while (words.TryDequeue(out var word))
        {
            var hasValue = words.TryPeek(out var next) && !next.StartsWith('-');
            arguments.Add(Tuple.Create(word, hasValue ? words.Dequeue() : NoValue!));
        }

        return arguments;
    }

    private static void Check(CommandDefinition definition, List<string> switches)
    {
        var known = definition.Arguments.Select(argument => argument.Switch);
        if (switches.Except(known).FirstOrDefault() is { } unknown)
            throw new FormatException($"{unknown} is unknown.");

        foreach (var argument in definition.Arguments)
        {
            var times = switches.Count(given => given == argument.Switch);
            if (times == 0 && argument.Mandatory)
                throw new FormatException($"{argument.Switch} is missing.");
            if (times > 1 && !argument.Multiple)
                throw new FormatException($"{argument.Switch} is repeated.");
        }
    }
}
