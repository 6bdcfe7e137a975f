using AdhdEeg.Seed.Commands;
using Akka.Actor;
using Petabridge.Cmd;
using Petabridge.Cmd.Host;
using OurCommand = AdhdEeg.Seed.Commands.CommandDefinition;
using PbmCommand = Petabridge.Cmd.CommandDefinition;

namespace AdhdEeg.Seed.Pbm;

/// <summary>One palette of the catalogue, described in pbm's terms.</summary>
internal sealed class PbmPalette(string name, IReadOnlyList<OurCommand> commands, CommandChannel catalogue)
    : CommandPaletteHandler(new CommandPalette(name, commands.Select(Describe).ToArray()))
{
    public override Props HandlerProps => Props.Create(() => new PbmCommandActor(Palette, commands, catalogue));

    /// <summary>pbm has no positional arguments, so each gets a switch.</summary>
    private static PbmCommand Describe(OurCommand command)
    {
        var builder = new CommandDefinitionBuilder().WithName(command.Name).WithDescription(command.Description);
        foreach (var ours in SwitchedCommand.SwitchesOf(command))
        {
            builder = builder.WithArgument(theirs =>
                theirs
                    .WithName(ours.Name)
                    .WithDescription(ours.Description)
                    .WithSwitch($"--{ours.Name}")
                    .IsMandatory(ours.Required)
                    .AllowMultiple(ours.Kind == ArgumentKind.Repeated)
            );
        }

        return builder.Build();
    }
}
