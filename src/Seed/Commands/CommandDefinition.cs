using System.Text.Json.Serialization;

namespace AdhdEeg.Seed.Commands;

/// <summary>What a command does about a job, which tells a client whether it can wait for one.</summary>
public enum JobUse
{
    None,

    /// <summary>It answers at once with the job, unless the client waits.</summary>
    Starts,

    /// <summary>The client follows the job, which may be one that the command has started.</summary>
    Watches,
}

/// <summary>One command, as every client offers it.</summary>
/// <param name="Palette">
/// The group that it belongs to, which is its first word: <c>dataset</c> in <c>dataset build</c>.
/// </param>
/// <param name="Name">Its second word.</param>
public sealed record CommandDefinition(
    string Palette,
    string Name,
    string Description,
    IReadOnlyList<CommandArgument> Arguments,
    [property: JsonIgnore] Func<CommandCall, Task<CommandReply>> Run
)
{
    public JobUse Job { get; init; }

    /// <summary>Whether its result may come with files for the client to save.</summary>
    public bool Downloads { get; init; }

    /// <summary>Whether it frees space, and so must work on a full store.</summary>
    [JsonIgnore]
    public bool MakesRoom { get; init; }
}

/// <summary>Runs a command of the catalogue, in this process or on a seed.</summary>
public delegate Task<CommandReply> CommandChannel(
    string palette,
    string command,
    IReadOnlyDictionary<string, string[]> arguments,
    CancellationToken cancellation
);
