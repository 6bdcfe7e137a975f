using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>What a cohort's files do not say, and which of them to use: the <c>[cohort]</c> section of a study.</summary>
public sealed record CohortSettings
{
    [Description("Sample rate in Hz, for files that name none."), Range(1.0, 1e6)]
    public double? SampleRate { get; init; }

    [Description("Channel labels in stored order, for files that name none.")]
    public IReadOnlyList<string> Channels { get; init; } = [];

    [Description("A table of subjects and classes (CSV, TSV or xlsx). A relative path is looked for in the cohort.")]
    public string? Labels { get; init; }

    [Description("The table's column of subjects, where its name is not a usual one.")]
    public string? SubjectColumn { get; init; }

    [Description("The table's column of classes, where its name is not a usual one.")]
    public string? ClassColumn { get; init; }

    [Description("Further class names that mean ADHD.")]
    public IReadOnlyList<string> Adhd { get; init; } = [];

    [Description("Further class names that mean control.")]
    public IReadOnlyList<string> Control { get; init; } = [];

    [Description("Use only this BIDS task.")]
    public string? Task { get; init; }

    [Description("Use only this BIDS session.")]
    public string? Session { get; init; }
}
