using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli;

/// <summary>Offers arguments of the catalogue on the command line, and reads them back in the catalogue's form.</summary>
internal sealed class BoundArguments
{
    private const int MaxFileBytes = 64 * 1024;

    private readonly List<(CommandArgument Argument, Func<ParseResult, string[]> Read)> _readers = [];

    /// <param name="command">What to add them to.</param>
    /// <param name="arguments">The arguments.</param>
    /// <param name="switchesToo">Whether a positional argument has a switch as well, as in pbm's grammar.</param>
    public BoundArguments(Command command, IEnumerable<CommandArgument> arguments, bool switchesToo = false)
    {
        foreach (var argument in arguments)
        {
            if (argument.Positional)
                Bind(
                    command,
                    argument,
                    new Argument<string?>(argument.Name)
                    {
                        Description = argument.Description,
                        Arity = argument.Required && !switchesToo ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
                    }
                );
            if (argument.Positional && !switchesToo)
                continue;
            Option option = argument.Kind switch
            {
                ArgumentKind.Flag => new Option<bool>($"--{argument.Name}"),
                ArgumentKind.Repeated => new Option<string[]>($"--{argument.Name}"),
                _ => new Option<string?>($"--{argument.Name}"),
            };
            option.Description = argument.Description;
            command.Add(option);
            _readers.Add((argument, parsed => option switch
                    {
                        Option<bool> flag => parsed.GetValue(flag) ? ["true"] : [],
                        _ => [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []],
                    }));
        }
    }

    public static CommandDefinition Definition(string palette, string name) =>
        Catalogue.Commands.Single(command => command.Palette == palette && command.Name == name);

    /// <summary>Those of the study's arguments that bear on reading files.</summary>
    public static BoundArguments ForReading(Command command) =>
        new(command, Catalogue.StudyArguments.Where(argument => argument.Name is "study" or "set"));

    public Dictionary<string, string[]> Read(ParseResult parsed) =>
        _readers
            .Select(reader => (reader.Argument, Values: reader.Read(parsed)))
            .Where(given => given.Values.Length > 0)
            .GroupBy(given => given.Argument)
            .ToDictionary(
                same => same.Key.Name,
                same =>
                    same.Key.Kind == ArgumentKind.File
                        ? ReadFile(same.Last().Values[^1])
                        : [.. same.SelectMany(given => given.Values)]
            );

    public StudyRequest Study(ParseResult parsed) => CommandCall.StudyOf(Read(parsed));

    private static string[] ReadFile(string path) => [path, TextFiles.Read(path, MaxFileBytes)];

    private void Bind(Command command, CommandArgument argument, Argument<string?> positional)
    {
        // Otherwise a mistyped switch would be taken for the value.
        positional.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', ..] and var word }])
                result.AddError($"'{word}' is not known here.");
        });
        command.Add(positional);
        _readers.Add((argument, parsed => parsed.GetValue(positional) is { } value ? [value] : []));
    }
}
