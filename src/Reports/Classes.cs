using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Reports;

/// <summary>The two classes that a report compares.</summary>
internal static class Classes
{
    /// <summary>The order of every table and figure.</summary>
    public static IReadOnlyList<Diagnosis> InOrder { get; } = [Diagnosis.Adhd, Diagnosis.Control];

    public static Diagnosis From(bool isAdhd) => isAdhd ? Diagnosis.Adhd : Diagnosis.Control;
}
