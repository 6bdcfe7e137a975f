using System.Numerics.Tensors;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>A subject, with the numbers that say how their electrodes vary together.</summary>
internal sealed record SubjectSignature(string Name, bool IsAdhd, float[] Values)
{
    /// <summary>The mean of one or more signatures.</summary>
    public static float[] Mean(IReadOnlyList<float[]> signatures)
    {
        var mean = new float[signatures[0].Length];
        foreach (var signature in signatures)
            TensorPrimitives.MultiplyAdd<float>(signature, 1f / signatures.Count, mean, mean);
        return mean;
    }
}
