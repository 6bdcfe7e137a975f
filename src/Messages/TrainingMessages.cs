using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>Gives a trainer one unit of a run, under a lease that outranks every earlier one.</summary>
[MessagePackObject]
public sealed record Assignment(
    [property: Key(0)] string Run,
    [property: Key(1)] string Unit,
    [property: Key(2)] long Term,
    [property: Key(3)] int Attempt
) : IMessage;

/// <summary>Tells a trainer to stop a unit that is no longer its own.</summary>
[MessagePackObject]
public sealed record DropAssignment([property: Key(0)] Assignment Assignment) : IMessage;

/// <summary>A trainer's whole state, which it sends every second. One that is not busy asks for work by it.</summary>
/// <param name="Assignment">Its latest unit, if it has had one.</param>
/// <param name="Busy">Whether it is still on that unit.</param>
/// <param name="Fraction">How far it has come.</param>
/// <param name="Fault">Why the unit failed, if it did.</param>
/// <param name="Detail">Its epoch and its loss, for people.</param>
[MessagePackObject]
public sealed record TrainerReport(
    [property: Key(0)] Assignment? Assignment,
    [property: Key(1)] bool Busy,
    [property: Key(2)] double Fraction,
    [property: Key(3)] Fault? Fault,
    [property: Key(4)] string? Detail = null
) : IMessage;
