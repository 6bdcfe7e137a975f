using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>What caused a failure, which decides whether the work is tried again.</summary>
public enum FaultKind
{
    /// <summary>A fault of the program or the machine.</summary>
    Unexpected,

    /// <summary>A file or an argument that is wrong.</summary>
    Input,

    /// <summary>A file that could not be read, which may pass.</summary>
    UnreadableInput,

    /// <summary>A setting of the study that is wrong.</summary>
    Settings,

    /// <summary>A store or a scratch folder that is full, damaged or out of reach.</summary>
    Store,
}

/// <summary>A failure, in a form that can cross the wire.</summary>
/// <param name="Cause">One or two lines for the user.</param>
/// <param name="Detail">The stack trace.</param>
[MessagePackObject]
public sealed record Fault(
    [property: Key(0)] FaultKind Kind,
    [property: Key(1)] string Cause,
    [property: Key(2)] string Detail
) : IMessage;
