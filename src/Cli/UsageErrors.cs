using System.CommandLine;
using System.CommandLine.Parsing;
using AdhdEeg.Recordings;

namespace AdhdEeg.Cli;

/// <summary>Says what is wrong with a command line that could not be parsed.</summary>
internal static class UsageErrors
{
    public static string Explain(ParseResult parsed)
    {
        var unknown = FindSwitchAmongArguments(parsed) ?? FirstUnmatched(parsed);
        if (unknown is null)
            return parsed.Errors[0].Message;

        var command = parsed.CommandResult.Command;
        var isSwitch = unknown.StartsWith('-');
        if (!isSwitch && command.Subcommands.Count == 0)
            return $"'{unknown}' is one argument too many.";

        var known = isSwitch ? Switches.NamesOf(command) : command.Subcommands.Select(subcommand => subcommand.Name);
        return $"'{unknown}' is not known here. {Choices.Advice(unknown, known)}";
    }

    /// <summary>A mistyped switch may have been taken for an argument, and pushed the real one out.</summary>
    private static string? FindSwitchAmongArguments(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        var words = arguments.SelectMany(argument => argument.Tokens).Select(token => token.Value);
        return words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
    }

    private static string? FirstUnmatched(ParseResult parsed) =>
        parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null;
}
