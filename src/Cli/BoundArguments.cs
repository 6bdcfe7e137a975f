using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli;

/// <summary>Offers arguments of the catalogue on the command line, and reads them back for the catalogue.</summary>
internal sealed class BoundArguments
{
    private const int MaxFileBytes = 64 * 1024;

    private readonly List<Binding> _bindings = [];

    /// <param name="command">What to add them to.</param>
    /// <param name="switchesToo">Whether a positional argument has a switch as well, as in pbm's grammar.</param>
    public BoundArguments(Command command, IEnumerable<CommandArgument> arguments, bool switchesToo = false)
    {
        foreach (var argument in arguments)
        {
            var isRequired = argument.Required && !switchesToo;
            var positional = argument.Positional ? AddPositional(command, argument, isRequired) : null;
            var option = !argument.Positional || switchesToo ? AddSwitch(command, argument) : null;
            _bindings.Add(new Binding(argument, positional, option));
        }
    }

    /// <summary>The catalogue's entry for a local command. No list shows its job, so it takes no purpose.</summary>
    public static CommandDefinition Definition(string palette, string name)
    {
        var definition = Catalogue.Commands.Single(command => command.Palette == palette && command.Name == name);
        return definition with { Arguments = [.. definition.Arguments.Except([Catalogue.Purpose])] };
    }

    /// <summary>The values of each argument that was given. A file's are its path and its text.</summary>
    public Dictionary<string, string[]> Read(ParseResult parsed)
    {
        var given = new Dictionary<string, string[]>();
        foreach (var binding in _bindings)
        {
            var values = binding.Values(parsed);
            if (values.Count == 0)
                continue;
            var isFile = binding.Argument.Kind == ArgumentKind.File;
            given.Add(binding.Argument.Name, isFile ? ReadFile(values[^1]) : [.. values]);
        }

        return given;
    }

    public StudyRequest Study(ParseResult parsed) => CommandCall.StudyOf(Read(parsed));

    private static string[] ReadFile(string path) => [path, TextFiles.Read(path, MaxFileBytes)];

    private static Argument AddPositional(Command command, CommandArgument argument, bool isRequired)
    {
        var isRepeated = argument.Kind == ArgumentKind.Repeated;
        Argument positional = isRepeated ? new Argument<string[]>(argument.Name) : new Argument<string?>(argument.Name);
        positional.Description = argument.Description;
        positional.Arity = new ArgumentArity(
            isRequired ? 1 : 0,
            isRepeated ? ArgumentArity.ZeroOrMore.MaximumNumberOfValues : 1
        );
        positional.Validators.Add(RefuseSwitch);
        command.Add(positional);
        return positional;
    }

    /// <summary>Otherwise a mistyped switch would be taken for the value.</summary>
    private static void RefuseSwitch(ArgumentResult result)
    {
        if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } token)
            result.AddError($"'{token.Value}' is not known here.");
    }

    private static Option AddSwitch(Command command, CommandArgument argument)
    {
        var name = $"--{argument.Name}";
        Option option = argument.Kind switch
        {
            ArgumentKind.Flag => new Option<bool>(name),
            ArgumentKind.Repeated => new Option<string[]>(name),
            ArgumentKind.Text or ArgumentKind.File => new Option<string?>(name),
            _ => throw new UnreachableException(),
        };
        option.Description = argument.Description;
        command.Add(option);
        return option;
    }

    /// <summary>An argument of the catalogue, and the one or two ways to give it.</summary>
    private sealed record Binding(CommandArgument Argument, Argument? Positional, Option? Switch)
    {
        public List<string> Values(ParseResult parsed)
        {
            var values = new List<string>();
            if (Positional is not null && parsed.GetResult(Positional) is { } words)
                values.AddRange(words.Tokens.Select(token => token.Value));

            if (Switch is Option<bool> flag)
            {
                if (parsed.GetValue(flag))
                    values.Add("true");
            }
            else if (Switch is not null && parsed.GetResult(Switch) is { } result)
            {
                values.AddRange(result.Tokens.Select(token => token.Value));
            }

            return values;
        }
    }
}
