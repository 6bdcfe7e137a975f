namespace AdhdEeg.Evaluation.Splitting;

/// <summary>One child, with the indexes of their recordings.</summary>
/// <param name="Name">As the cohort names them.</param>
/// <param name="IsAdhd">Their class.</param>
/// <param name="Group">
/// What keeps them together with others in every split. It is theirs alone unless the study names a column.
/// </param>
/// <param name="Recordings">Indexes into <see cref="Participants.Recordings"/>.</param>
public sealed record Subject(string Name, bool IsAdhd, string Group, IReadOnlyList<int> Recordings);
