using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Profiles;

/// <summary>Tells whether a new recording is far from the recordings that a model was trained on.</summary>
/// <param name="Landmarks">The profiles that a new recording should be near one of.</param>
/// <param name="SignatureLimit">How far its signature may be from the nearest.</param>
/// <param name="SpectrumLimit">How far its spectrum may be from the nearest.</param>
public sealed record Familiarity(IReadOnlyList<SignalProfile> Landmarks, double SignatureLimit, double SpectrumLimit)
{
    /// <summary>This share of the training recordings are within the usual gap of a landmark.</summary>
    private const double UsualShare = 0.95;

    // A recording is strange beyond this many usual gaps.
    private const double SignatureMargin = 1.5;
    private const double SpectrumMargin = 2;

    /// <summary>
    /// A spectrum within this of a landmark is near, even where a small cohort's are nearer. It is about 2 dB in
    /// each band.
    /// </summary>
    private const double NearSpectrum = 1;

    /// <summary>A sample of this many recordings gives the usual gap as well as all of them do.</summary>
    private const int MostMeasured = 500;

    /// <summary>Each training recording is a landmark. Its gap is to the nearest of another subject.</summary>
    /// <param name="subjects">The recordings' subjects, of whom there are two or more.</param>
    public static Familiarity AmongAll(IReadOnlyList<SignalProfile> training, IReadOnlyList<int> subjects)
    {
        var signatureGaps = new List<double>();
        var spectrumGaps = new List<double>();
        var stride = 1 + training.Count / MostMeasured;
        for (var recording = 0; recording < training.Count; recording += stride)
        {
            var ofOtherSubjects = training.Where((_, other) => subjects[other] != subjects[recording]).ToList();
            signatureGaps.Add(ofOtherSubjects.Min(training[recording].SignatureDistance));
            spectrumGaps.Add(ofOtherSubjects.Min(training[recording].SpectrumDistance));
        }

        return FromGaps(training, signatureGaps, spectrumGaps);
    }

    /// <summary>
    /// The mean of the training recordings is the only landmark. That is a coarser test, but it can be shared, since
    /// a signature tells children apart and their mean does not.
    /// </summary>
    public static Familiarity AroundMean(IReadOnlyList<SignalProfile> training)
    {
        var mean = new SignalProfile(
            Mean([.. training.Select(profile => profile.Signature)]),
            Mean([.. training.Select(profile => profile.Spectrum)]),
            HalvesApart: 0
        );

        // A recording is this much farther from the mean of the others than from the mean that it is part of.
        var leftOut = training.Count / (training.Count - 1.0);
        var signatureGaps = training.Select(profile => leftOut * profile.SignatureDistance(mean));
        var spectrumGaps = training.Select(profile => leftOut * profile.SpectrumDistance(mean));
        return FromGaps([mean], signatureGaps, spectrumGaps);
    }

    public bool HasStrangeSpectrum(SignalProfile profile) => Landmarks.Min(profile.SpectrumDistance) > SpectrumLimit;

    /// <summary>
    /// A short recording's signature is noisy, which is allowed for. One segment does not show its noise, and is not
    /// judged.
    /// </summary>
    public bool HasStrangeCovariance(SignalProfile profile)
    {
        if (float.IsNaN(profile.HalvesApart))
            return false;
        var noise = profile.HalvesApart / 2;
        return Landmarks.Min(profile.SignatureDistance) > double.Hypot(SignatureLimit, noise);
    }

    private static Familiarity FromGaps(
        IReadOnlyList<SignalProfile> landmarks,
        IEnumerable<double> signatureGaps,
        IEnumerable<double> spectrumGaps
    )
    {
        var signatureLimit = SignatureMargin * signatureGaps.Quantile(UsualShare);
        var spectrumLimit = Math.Max(NearSpectrum, SpectrumMargin * spectrumGaps.Quantile(UsualShare));
        return new Familiarity(landmarks, signatureLimit, spectrumLimit);
    }

    private static float[] Mean(List<float[]> vectors)
    {
        var mean = new float[vectors[0].Length];
        foreach (var vector in vectors)
            TensorPrimitives.MultiplyAdd(vector, 1f / vectors.Count, mean, mean);
        return mean;
    }
}
