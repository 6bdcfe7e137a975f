namespace AdhdEeg.Evaluation.Splitting;

/// <summary>What counts as one independent draw.</summary>
public enum GroupingKind
{
    /// <summary>Each subject.</summary>
    Subjects,

    /// <summary>Many small groups. Each is drawn, or given other diagnoses, as a whole.</summary>
    Families,

    /// <summary>A few large groups, too few to draw among. Subjects are drawn and shuffled within each.</summary>
    Sites,
}
