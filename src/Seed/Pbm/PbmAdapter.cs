using System.Diagnostics;
using AdhdEeg.Clustering;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Akka.Configuration;
using Petabridge.Cmd;
using Petabridge.Cmd.Host;

namespace AdhdEeg.Seed.Pbm;

/// <summary>
/// Offers the catalogue to pbm. Its port has no authentication, so it is bound to loopback.
/// This file has not been compiled against Petabridge.Cmd: see docs/cluster.md.
/// </summary>
internal static class PbmAdapter
{
    private const string Address = "petabridge.cmd { host = \"127.0.0.1\", port = 9110 }";

    public static void Start(Node node)
    {
        node.System.Settings.InjectTopLevelFallback(ConfigurationFactory.ParseString(Address));
        var host = PetabridgeCmd.Get(node.System);
        foreach (var commands in Catalogue.Commands.GroupBy(command => command.Palette))
        {
            var palette = new CommandPalette(commands.Key, [.. commands.Select(Describe)]);
            host.RegisterCommandPalette(new PaletteHandler(palette, Catalogue.On(node)));
        }

        host.Start();
    }

    /// <summary>One of our commands in pbm's terms.</summary>
    private static Petabridge.Cmd.CommandDefinition Describe(Commands.CommandDefinition command)
    {
        var builder = new CommandDefinitionBuilder().WithName(command.Name).WithDescription(command.Description);
        foreach (var ours in SwitchedCommand.SwitchesOf(command))
        {
            builder = builder.WithArgument(theirs =>
                theirs
                    .WithName(ours.Name)
                    .WithDescription(ours.Description)
                    .IsMandatory(ours.Required)
                    .WithSwitch($"--{ours.Name}")
            );
        }

        return builder.Build();
    }

    private sealed class PaletteHandler(CommandPalette palette, CommandChannel catalogue)
        : CommandPaletteHandler(palette)
    {
        public override Props HandlerProps => Props.Create(() => new Handler(Palette, catalogue));
    }

    /// <summary>The actor that pbm's host gives the commands of one palette.</summary>
    private sealed class Handler : CommandHandlerActor
    {
        public Handler(CommandPalette palette, CommandChannel catalogue)
            : base(palette)
        {
            foreach (var command in Catalogue.Commands.Where(command => command.Palette == palette.ModuleName))
            {
                Process(command.Name, call =>
                {
                    var switches = call.Arguments.Select(argument => (argument.Item1, argument.Item2));
                    SwitchedCommand.Run(catalogue, command, switches).PipeTo(Sender, success: ResponseTo);
                });
            }
        }

        private static object ResponseTo(JobOutcome outcome) =>
            outcome.Error is { } error ? new ErroredCommandResponse(error) : new CommandResponse(outcome.Text);
    }
}
