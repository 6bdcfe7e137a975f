using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// What a cohort's files do not say, and which of them to use: the <c>[cohort]</c> section of a study.
/// </summary>
public sealed record CohortSettings
{
    /// <summary>Sample rate in Hz, for files that state none. It overrules a column of times.</summary>
    [Description("Sample rate in Hz, for files that state none. It overrules a column of times."), Range(1.0, 1e6)]
    public double? SampleRate { get; init; }

    /// <summary>Channel names in stored order, for files that do not name their electrodes.</summary>
    [Description("Channel names in stored order, for files that do not name their electrodes.")]
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>
    /// A table of subjects and classes (CSV, TSV or xlsx). A relative path is looked for in the cohort.
    /// </summary>
    [Description("A table of subjects and classes (CSV, TSV or xlsx). A relative path is looked for in the cohort.")]
    public string? Labels { get; init; }

    /// <summary>The labels table's column of subjects, where its name is not a usual one.</summary>
    [Description("The labels table's column of subjects, where its name is not a usual one.")]
    public string? SubjectColumn { get; init; }

    /// <summary>The labels table's column of classes, where its name is not a usual one.</summary>
    [Description("The labels table's column of classes, where its name is not a usual one.")]
    public string? ClassColumn { get; init; }

    /// <summary>
    /// Class names that mean ADHD. With <see cref="Control"/> too, only the named classes are compared.
    /// </summary>
    [Description("Class names that mean ADHD. If control is set too, only the named classes are compared.")]
    public IReadOnlyList<string> Adhd { get; init; } = [];

    /// <summary>
    /// Class names that mean control. With <see cref="Adhd"/> too, only the named classes are compared.
    /// </summary>
    [Description("Class names that mean control. If adhd is set too, only the named classes are compared.")]
    public IReadOnlyList<string> Control { get; init; } = [];

    /// <summary>Use only this task.</summary>
    [Description("Use only this task.")]
    public string? Task { get; init; }

    /// <summary>Use only this BIDS session.</summary>
    [Description("Use only this BIDS session.")]
    public string? Session { get; init; }

    /// <summary>Subjects to leave out on purpose.</summary>
    [Description("Subjects to leave out on purpose.")]
    public IReadOnlyList<string> Exclude { get; init; } = [];
}
