using System.Diagnostics;
using AdhdEeg.Clustering;
using AdhdEeg.Seed.Commands;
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
    public static void Start(Node node)
    {
        node.System.Settings.InjectTopLevelFallback(
            ConfigurationFactory.ParseString("petabridge.cmd { host = \"127.0.0.1\", port = 9110 }")
        );
        var host = PetabridgeCmd.Get(node.System);
        foreach (var commands in Catalogue.Commands.GroupBy(command => command.Palette))
            host.RegisterCommandPalette(
                new PaletteHandler(new CommandPalette(commands.Key, [.. commands.Select(Describe)]), Catalogue.On(node))
            );
        host.Start();
    }

    private static Petabridge.Cmd.CommandDefinition Describe(Commands.CommandDefinition command) =>
        SwitchedCommand
            .SwitchesOf(command)
            .Aggregate(
                new CommandDefinitionBuilder().WithName(command.Name).WithDescription(command.Description),
                (builder, own) =>
                    builder.WithArgument(argument =>
                        argument
                            .WithName(own.Name)
                            .WithDescription(own.Description)
                            .IsMandatory(own.Required)
                            .WithSwitch($"--{own.Name}")
                    )
            )
            .Build();

    private sealed class PaletteHandler(CommandPalette palette, CommandChannel catalogue)
        : CommandPaletteHandler(palette)
    {
        public override Props HandlerProps => Props.Create(() => new Handler(Palette, catalogue));
    }

    private sealed class Handler : CommandHandlerActor
    {
        public Handler(CommandPalette palette, CommandChannel catalogue)
            : base(palette)
        {
            foreach (var command in Catalogue.Commands.Where(command => command.Palette == palette.ModuleName))
            {
                Process(command.Name, call =>
                    SwitchedCommand
                        .Run(catalogue, command, call.Arguments.Select(argument => (argument.Item1, argument.Item2)))
                        .PipeTo(Sender, success: outcome =>
                            outcome.Error is { } error
                                ? new ErroredCommandResponse(error)
                                : new CommandResponse(outcome.Text)
                        )
                );
            }
        }
    }
}
