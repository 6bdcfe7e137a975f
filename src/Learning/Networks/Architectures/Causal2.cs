using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Two causal convolutions, of 150 and 300 filters that span 8 steps, on a recording's t-SNE trajectories.
/// Source: the second network of Görür (2023). It has 376,352 parameters for the source's 12 channels.
/// </summary>
internal static class Causal2
{
    public static Architecture Describe(int steps, int channels) =>
        CausalLayers.Describe(steps, channels, filters: 150, kernel: 8, CausalModels.Causal2);
}
