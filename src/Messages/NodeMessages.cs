using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>What each node regularly tells the coordinator.</summary>
/// <param name="Address">Its address in the cluster.</param>
/// <param name="Cores">The size of its pool for heavy work.</param>
/// <param name="Endpoint">Where a seed takes commands.</param>
[MessagePackObject]
public sealed record NodeReport(
    [property: Key(0)] string Address,
    [property: Key(1)] int Cores,
    [property: Key(2)] string? Endpoint
) : IMessage;

/// <summary>The coordinator's answer: a file that it made, which a node with the same store can see.</summary>
[MessagePackObject]
public sealed record StoreMark([property: Key(0)] string Name) : IMessage;
