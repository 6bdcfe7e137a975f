using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>Something that crosses the wire. It carries names in the store, never samples, and so fits Akka's frame.</summary>
public interface IMessage;

/// <summary>Whose fault a failure is, which decides what is done about it.</summary>
public enum FaultKind
{
    Unexpected,
    Input,
    UnreadableInput,
    Settings,
    Store,
}

[MessagePackObject]
public sealed record Fault(
    [property: Key(0)] FaultKind Kind,
    [property: Key(1)] string Cause,
    [property: Key(2)] string Detail
) : IMessage;
