using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>What one command of the program returned and wrote.</summary>
internal sealed record CommandResult(int ExitCode, string Output, string Errors)
{
    [JsonIgnore]
    public JsonNode Json => JsonNode.Parse(Output)!;
}
