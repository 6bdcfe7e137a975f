using System.Text.Json.Serialization;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

public enum ArgumentKind
{
    /// <summary>One value.</summary>
    Text,

    /// <summary>Present or not.</summary>
    Flag,

    /// <summary>Any number of values.</summary>
    Repeated,

    /// <summary>A file on the caller's machine, sent as its name and then its text.</summary>
    File,
}

public sealed record CommandArgument(string Name, string Description, ArgumentKind Kind = ArgumentKind.Text)
{
    public bool Required { get; init; }

    /// <summary>Whether a client may take its value without its switch.</summary>
    public bool Positional { get; init; }
}

/// <summary>What a command does about a job.</summary>
public enum JobUse
{
    None,
    Starts,
    Watches,
}

/// <summary>One command, as every client offers it.</summary>
public sealed record CommandDefinition(
    string Palette,
    string Name,
    string Description,
    IReadOnlyList<CommandArgument> Arguments,
    [property: JsonIgnore] Func<CommandCall, Task<CommandReply>> Run
)
{
    public JobUse Job { get; init; }
}

/// <summary>A job as commands show it.</summary>
public sealed record JobView(
    string Id,
    JobKind Kind,
    JobState State,
    DateTimeOffset Submitted,
    DateTimeOffset? Ended,
    string? Dataset,
    JobProgress? Progress,
    JobOutcome? Outcome
)
{
    public bool Joined { get; init; }

    /// <inheritdoc cref="JobStatus.Endpoints"/>
    public IReadOnlyList<string> Endpoints { get; init; } = [];
}

/// <summary>A command's answer.</summary>
public sealed record CommandReply(JobOutcome Outcome)
{
    /// <summary>The job that it started or showed.</summary>
    public JobView? Job { get; init; }

    /// <summary>The text of a file for the caller to save.</summary>
    public string? File { get; init; }

    /// <summary>Whether the cluster could not answer just now, so that asking again may help.</summary>
    public bool Unavailable { get; init; }

    public static CommandReply Of<T>(string text, T json) => new(new JobOutcome(0, text, ReplyText.Json(json)));

    public static CommandReply Refusal(int exitCode, string error) =>
        new(new JobOutcome(exitCode, "") { Error = error });
}

/// <summary>Runs a command of the catalogue, here or on a seed.</summary>
public delegate Task<CommandReply> CommandChannel(
    string palette,
    string command,
    IReadOnlyDictionary<string, string[]> arguments,
    CancellationToken cancellation
);
