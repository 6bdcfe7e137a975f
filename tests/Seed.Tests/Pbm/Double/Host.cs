using Akka.Actor;
using Akka.Configuration;

namespace Petabridge.Cmd.Host;

/// <summary>The host of one actor system. It notes where it would listen, and opens no port.</summary>
internal sealed class PetabridgeCmd(ActorSystem system) : IExtension
{
    public Dictionary<string, CommandPaletteHandler> Palettes { get; } = [];

    /// <summary>As HOST:PORT, or null before the start.</summary>
    public string? ListensOn { get; private set; }

    public static PetabridgeCmd Get(ActorSystem system) => system.WithExtension<PetabridgeCmd, Provider>();

    public bool RegisterCommandPalette(CommandPaletteHandler handler) =>
        Palettes.TryAdd(handler.Palette.ModuleName, handler);

    public void Start()
    {
        var settings = system.Settings.Config.GetConfig("petabridge.cmd");
        ListensOn = $"{settings.GetString("host")}:{settings.GetInt("port")}";
    }

    internal sealed class Provider : ExtensionIdProvider<PetabridgeCmd>
    {
        private const string Defaults = """petabridge.cmd { host = "0.0.0.0", port = 9110 }""";

        public override PetabridgeCmd CreateExtension(ExtendedActorSystem system)
        {
            system.Settings.InjectTopLevelFallback(ConfigurationFactory.ParseString(Defaults));
            return new PetabridgeCmd(system);
        }
    }
}

internal abstract class CommandPaletteHandler(CommandPalette palette)
{
    public CommandPalette Palette => palette;

    public abstract Props HandlerProps { get; }
}

/// <summary>It sends nothing by itself, so a handler that fails to answer leaves its client waiting.</summary>
internal abstract class CommandHandlerActor(CommandPalette palette) : ReceiveActor
{
    protected void Process(string commandName, Action<Command> handler)
    {
        if (!palette.Commands.Any(command => command.Name == commandName))
            throw new ArgumentException($"The palette {palette.ModuleName} has no command {commandName}.");
        Receive(command => command.Name == commandName, handler);
    }
}
