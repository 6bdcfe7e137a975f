using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>Whether one factor separates the classes.</summary>
/// <param name="Factor">Its name.</param>
/// <param name="Auc">How well a number alone tells the classes apart, from 0.5 to 1. Null for a category.</param>
/// <param name="P">The two-sided permutation p, adjusted by Holm's method over the factors that vary.</param>
/// <param name="Flagged">Whether that is under 0.05.</param>
/// <param name="UnadjustedP">The p before adjustment.</param>
/// <param name="Higher">The class in which a number is higher.</param>
public sealed record AuditFinding(
    string Factor,
    double? Auc,
    double P,
    bool Flagged,
    double UnadjustedP,
    Diagnosis? Higher
);
