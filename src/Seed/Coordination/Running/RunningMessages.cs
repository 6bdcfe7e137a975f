namespace AdhdEeg.Seed.Coordination.Running;

// A job's work sends these to its job actor. They never leave the seed.

/// <summary>The work has begun a stage.</summary>
/// <param name="NeededRole">The role of the nodes that do the stage, or null if the seed does it.</param>
internal sealed record StageEntered(string Stage, string? NeededRole);

/// <summary>The work has come this far in its stage.</summary>
internal sealed record StageAdvanced(string Detail, double Fraction);

/// <summary>The work stands still until it next advances, for a reason such as "waiting for a trainer".</summary>
internal sealed record StageDelayed(string Reason);

/// <summary>The work has a line for the job's log alone.</summary>
internal sealed record EventLogged(string Line);

/// <summary>The work has a line for whoever watches the job.</summary>
internal sealed record NoticeGiven(string Line);

/// <summary>The work asks to be the only job that writes a resource. The answer is <see cref="TurnBegun"/>.</summary>
internal sealed record RequestTurn(string Resource);

/// <summary>The work may write its resource, under leases of this term.</summary>
internal sealed record TurnBegun(long Term);

/// <summary>The work has done with its resource, or has stopped waiting for it.</summary>
internal sealed record EndTurn;
