using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>Asks for one recording of a stored plan, or one part of it. It is sent again until it is answered, and the work stops when it no longer is.</summary>
/// <param name="Plan">The plan's name in the store.</param>
/// <param name="Recording">The recording's place in it.</param>
/// <param name="Part">The part's number, for a segment actor.</param>
/// <param name="Input">The prepared part's name in the store, for a segment actor.</param>
/// <param name="Window">How many parts a subject actor may have in flight.</param>
[MessagePackObject]
public sealed record Work(
    [property: Key(0)] string Plan,
    [property: Key(1)] int Recording,
    [property: Key(2)] int Part,
    [property: Key(3)] string Input,
    [property: Key(4)] int Window
) : IMessage;

/// <param name="Work">What was asked.</param>
/// <param name="Names">A survey's hash, or a part's files.</param>
/// <param name="Reused">Whether the store had it all already.</param>
[MessagePackObject]
public sealed record WorkDone(
    [property: Key(0)] Work Work,
    [property: Key(1)] string[] Names,
    [property: Key(2)] bool Reused
) : IMessage;

[MessagePackObject]
public sealed record WorkFailed([property: Key(0)] Work Work, [property: Key(1)] Fault Fault) : IMessage;
