using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>A dataset that has been built.</summary>
/// <param name="Reused">How many of its recordings the store had already.</param>
/// <param name="Seconds">How long the build took.</param>
internal sealed record BuildResult(Dataset Dataset, int Reused, double Seconds);
