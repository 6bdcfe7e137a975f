using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Two causal convolutions, of 120 and 240 filters that span 10 steps, on a recording's t-SNE trajectories.
/// Source: the first network of Görür (2023). It has 303,962 parameters for the source's 12 channels.
/// </summary>
internal static class Causal1
{
    public static Architecture Describe(int steps, int channels) =>
        CausalLayers.Describe(steps, channels, filters: 120, kernel: 10, CausalModels.Causal1);
}
