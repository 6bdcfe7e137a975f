// This folder stands in for the package Petabridge.Cmd.Host. It has only the members that the adapter uses, in the
// shapes that public code calls them, and only the behaviour that the adapter must allow for.
namespace Petabridge.Cmd;

internal sealed record CommandPalette(string ModuleName, IEnumerable<CommandDefinition> Commands);

internal sealed record CommandDefinition(string Name, string Description, IReadOnlyList<ArgumentDefinition> Arguments);

internal sealed record ArgumentDefinition(
    string Name,
    string Description,
    string Switch,
    bool Mandatory,
    bool Multiple
);

internal sealed class CommandDefinitionBuilder
{
    private CommandDefinition _command = new("", "", []);

    public CommandDefinitionBuilder WithName(string name) => Become(_command with { Name = name });

    public CommandDefinitionBuilder WithDescription(string text) => Become(_command with { Description = text });

    public CommandDefinitionBuilder WithArgument(Func<ArgumentDefinitionBuilder, ArgumentDefinitionBuilder> describe)
    {
        var argument = describe(new ArgumentDefinitionBuilder()).Build();
        if (_command.Arguments.Any(other => other.Switch == argument.Switch))
            throw new ArgumentException($"{_command.Name} has the switch {argument.Switch} twice.");
        return Become(_command with { Arguments = [.. _command.Arguments, argument] });
    }

    public CommandDefinition Build() => _command;

    private CommandDefinitionBuilder Become(CommandDefinition command)
    {
        _command = command;
        return this;
    }
}

internal sealed class ArgumentDefinitionBuilder
{
    private ArgumentDefinition _argument = new("", "", "", Mandatory: false, Multiple: false);

    public ArgumentDefinitionBuilder WithName(string name) => Become(_argument with { Name = name });

    public ArgumentDefinitionBuilder WithDescription(string text) => Become(_argument with { Description = text });

    public ArgumentDefinitionBuilder WithSwitch(string word) => Become(_argument with { Switch = word });

    public ArgumentDefinitionBuilder IsMandatory(bool mandatory) => Become(_argument with { Mandatory = mandatory });

    public ArgumentDefinitionBuilder AllowMultiple(bool multiple) => Become(_argument with { Multiple = multiple });

    public ArgumentDefinition Build() => _argument;

    private ArgumentDefinitionBuilder Become(ArgumentDefinition argument)
    {
        _argument = argument;
        return this;
    }
}
