namespace AdhdEeg.Store.Datasets;

/// <summary>An independent component that was taken out of a recording.</summary>
/// <param name="Kind">What it was taken for, as <c>prepare.ica_remove</c> names that.</param>
/// <param name="VarianceShare">Its share of the variance of the signal that ICA was fitted on.</param>
public sealed record RemovedComponent(string Kind, double VarianceShare);
