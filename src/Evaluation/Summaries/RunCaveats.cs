namespace AdhdEeg.Evaluation.Summaries;

/// <summary>What a reader must know to weigh a run's figures, in the same words wherever they are shown.</summary>
public sealed class RunCaveats(RunSummary summary)
{
    /// <summary>What qualifies the scores themselves.</summary>
    public IReadOnlyList<string> OnScores { get; } = [.. Caveats.OnScores(summary)];

    /// <summary>Who was scored, and on what. These go above the scores.</summary>
    /// <param name="nameOf">What to call a subject, where not by its own name.</param>
    public IReadOnlyList<string> OnData(Func<string, string>? nameOf = null) => [.. Caveats.OnData(summary, nameOf)];

    /// <param name="nameOf">What to call a subject, where not by its own name.</param>
    public IReadOnlyList<string> All(Func<string, string>? nameOf = null) => [.. OnData(nameOf), .. OnScores];
}
