using MessagePack;

namespace AdhdEeg.Messages;

/// <summary>Gives a trainer one unit of a run, under a lease that outranks every earlier one.</summary>
/// <param name="IsErrand">Whether it is a whole job instead, such as an export. The run is then that job's id.</param>
[MessagePackObject]
public sealed record Assignment(
    [property: Key(0)] string Run,
    [property: Key(1)] string Unit,
    [property: Key(2)] long Term,
    [property: Key(3)] int Attempt,
    [property: Key(4)] bool IsErrand = false
) : IMessage;

/// <summary>Tells a trainer to stop a unit that is no longer its own.</summary>
[MessagePackObject]
public sealed record DropAssignment([property: Key(0)] Assignment Assignment) : IMessage;

/// <summary>One of a trainer's places for a unit. A trainer without a GPU has a single one.</summary>
/// <param name="Number">Its place among that trainer's seats of its kind.</param>
/// <param name="IsInCompany">Whether it takes only fits that a GPU trains together with others.</param>
[MessagePackObject]
public readonly record struct Seat([property: Key(0)] int Number, [property: Key(1)] bool IsInCompany);

/// <summary>A seat's whole state, which it sends every second. One that is not busy asks for work by it.</summary>
/// <param name="Assignment">Its latest unit, if it has had one.</param>
/// <param name="Busy">Whether it is still on that unit.</param>
/// <param name="Fraction">How far it has come.</param>
/// <param name="Fault">Why the unit failed, if it did.</param>
/// <param name="Detail">Its epoch and its loss, for people.</param>
/// <param name="Seat">Which of its trainer's seats it is.</param>
[MessagePackObject]
public sealed record TrainerReport(
    [property: Key(0)] Assignment? Assignment,
    [property: Key(1)] bool Busy,
    [property: Key(2)] double Fraction,
    [property: Key(3)] Fault? Fault,
    [property: Key(4)] string? Detail = null,
    [property: Key(5)] Seat Seat = default
) : IMessage;
