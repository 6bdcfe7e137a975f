namespace AdhdEeg.Store.Datasets;

/// <summary>Why a rebuild published no new version.</summary>
public sealed record RebuildFailure(DateTimeOffset Time, string Cause);
