using System.Text.Json.Serialization;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Jobs;

/// <summary>The kinds of job. The store keeps them by name.</summary>
public enum JobKind
{
    Build,
    Rebuild,
    Train,
    Verify,
    Prune,
    Nightly,
    Inspect,
    Predict,
    Export,
    Score,
}

/// <summary>What a job is asked to do. Two equal requests are one job.</summary>
/// <remarks>
/// A request's key is the hash of its JSON, so a property that format 1 lacked is left out of it unless it is set.
/// </remarks>
public sealed record JobRequest(JobKind Kind)
{
    /// <summary>The dataset that the job is about. To rebuild or verify, null means all.</summary>
    public string? Dataset { get; init; }

    /// <summary>The start of the digest of the version to train on. Null is the current one.</summary>
    public string? Digest { get; init; }

    /// <summary>The run to resume, to predict with or to export.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Run { get; init; }

    /// <summary>The cohort to build, or the cohort or recording to inspect.</summary>
    public string? Cohort { get; init; }

    public StudyRequest Study { get; init; } = new();

    /// <inheritdoc cref="BuildPlan.Full"/>
    public bool Full { get; init; }

    /// <summary>Whether to decide the cohort's rate, mains and electrodes afresh.</summary>
    public bool Resolve { get; init; }

    /// <summary>Whether a rebuild publishes however much the cohort has lost.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Force { get; init; }

    /// <summary>How many versions of each dataset a prune keeps.</summary>
    public int Keep { get; init; }

    /// <summary>How long pruned files stay in the trash.</summary>
    public double GraceHours { get; init; }

    /// <inheritdoc cref="Upkeep.PruneRules.JobAge"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? JobDays { get; init; }

    /// <inheritdoc cref="Upkeep.PruneRules.DerivedAge"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DerivedDays { get; init; }

    public bool DryRun { get; init; }

    /// <summary>The share of the files that a verification reads. Null is all of them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Share { get; init; }

    /// <summary>Whether a verification computes damaged arrays again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Repair { get; init; }

    /// <summary>The recordings to score.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Files { get; init; }

    /// <summary>The outside model's predictions to evaluate.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PredictionsSource? Predictions { get; init; }

    /// <summary>The files that an inspection or an export is to write.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OutputChoice? Output { get; init; }

    [JsonIgnore]
    public string Key => StoreJson.Hash(this);
}
