using System.Numerics.Tensors;

namespace AdhdEeg.Extraction.Profiles;

/// <summary>A few numbers that say what a recording's signal is like, whatever its unit or gain.</summary>
/// <param name="Signature">
/// The entries off the diagonal of each band's log covariance between electrodes. It tells children apart.
/// </param>
/// <param name="Spectrum">Each band's log power, less the mean of the bands.</param>
/// <param name="HalvesApart">
/// The distance between the signatures of the recording's two halves. NaN where it has one segment.
/// </param>
public sealed record SignalProfile(float[] Signature, float[] Spectrum, float HalvesApart)
{
    public float SignatureDistance(SignalProfile other) =>
        Signature.Length == 0 ? 0 : TensorPrimitives.Distance<float>(Signature, other.Signature);

    public float SpectrumDistance(SignalProfile other) => TensorPrimitives.Distance<float>(Spectrum, other.Spectrum);
}
