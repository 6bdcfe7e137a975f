using System.CommandLine;
using AdhdEeg.Recordings;

namespace AdhdEeg.Cli.Remote;

/// <summary>The options with which a client proves itself to a cluster, and checks the cluster in turn.</summary>
internal static class ConnectionSwitches
{
    private const string TokenVariable = "ADHDEEG_TOKEN";
    private const string UserVariable = "ADHDEEG_USER";
    private const int MaxTokenFileBytes = 4096;

    public static Option<string?> TokenFile { get; } =
        new("--token-file")
        {
            Description = $"A file that holds the cluster's token. The default is the variable {TokenVariable}.",
            Recursive = true,
        };

    public static Option<string?> Token { get; } =
        new("--token")
        {
            Description = "The token itself. Other users of this machine can see arguments.",
            Recursive = true,
        };

    public static Option<string?> Authority { get; } =
        new("--ca")
        {
            Description = "A PEM authority to trust for https://, in place of the system's.",
            Recursive = true,
        };

    public static ClusterClient CreateClient(string endpoints, ParseResult parsed) =>
        new(endpoints, ReadToken(parsed)?.Trim(), parsed.GetValue(Authority), UserName());

    private static string UserName() =>
        Environment.GetEnvironmentVariable(UserVariable) ?? $"{Environment.UserName}@{Environment.MachineName}";

    private static string? ReadToken(ParseResult parsed)
    {
        if (parsed.GetValue(TokenFile) is { } file)
            return TextFiles.Read(file, MaxTokenFileBytes);
        return parsed.GetValue(Token) ?? Environment.GetEnvironmentVariable(TokenVariable);
    }
}
