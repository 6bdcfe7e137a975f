namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>A dataset that a rebuild left as it was.</summary>
internal sealed record FailedRebuild(string Dataset, string Cause);
