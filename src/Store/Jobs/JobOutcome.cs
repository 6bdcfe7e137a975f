using System.Text.Json;
using System.Text.Json.Serialization;

namespace AdhdEeg.Store.Jobs;

/// <summary>How a job ended, for people and for programs.</summary>
/// <param name="ExitCode">That of the command that waited for it.</param>
/// <param name="Text">The result as lines of text.</param>
/// <param name="Json">The result as one object, or null after a failure.</param>
public sealed record JobOutcome(int ExitCode, string Text, JsonElement? Json = null)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The cause of a failure.</summary>
    public string? Error { get; init; }

    /// <summary>The stack trace of a failure.</summary>
    public string? Detail { get; init; }

    /// <summary>The files that belong to the result, where a client has yet to fetch them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Download? Download { get; init; }

    public static JobOutcome Failure(int exitCode, string error) => new(exitCode, "") { Error = error };
}
