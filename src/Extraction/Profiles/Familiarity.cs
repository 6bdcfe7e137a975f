using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Profiles;

/// <summary>
/// Tells whether a new recording is far from all of a model's training recordings, by how far those lie from each
/// other.
/// </summary>
public sealed class Familiarity
{
    /// <summary>This share of the training recordings are within the usual gap of another subject's.</summary>
    private const double UsualShare = 0.95;

    // A recording is strange beyond this many usual gaps.
    private const double SignatureMargin = 1.5;
    private const double SpectrumMargin = 2;

    /// <summary>
    /// A spectrum within this of a training one is near, even where a small cohort's are nearer. It is about 2 dB in
    /// each band.
    /// </summary>
    private const double NearSpectrum = 1;

    /// <summary>A sample of this many recordings gives the usual gap as well as all of them do.</summary>
    private const int MostMeasured = 500;

    private readonly IReadOnlyList<SignalProfile> _training;
    private readonly double _signatureLimit;
    private readonly double _spectrumLimit;

    /// <param name="training">The training recordings' profiles.</param>
    /// <param name="subjects">Their subjects, of whom there are two or more.</param>
    public Familiarity(IReadOnlyList<SignalProfile> training, IReadOnlyList<int> subjects)
    {
        _training = training;
        var signatureGap = UsualGap(subjects, (first, second) => first.SignatureDistance(second));
        var spectrumGap = UsualGap(subjects, (first, second) => first.SpectrumDistance(second));
        _signatureLimit = SignatureMargin * signatureGap;
        _spectrumLimit = Math.Max(NearSpectrum, SpectrumMargin * spectrumGap);
    }

    public bool HasStrangeSpectrum(SignalProfile profile) => _training.Min(profile.SpectrumDistance) > _spectrumLimit;

    /// <summary>
    /// A short recording's signature is noisy, which is allowed for. One segment does not show its noise, and is not
    /// judged.
    /// </summary>
    public bool HasStrangeCovariance(SignalProfile profile)
    {
        if (float.IsNaN(profile.HalvesApart))
            return false;
        var noise = profile.HalvesApart / 2;
        return _training.Min(profile.SignatureDistance) > double.Hypot(_signatureLimit, noise);
    }

    private double UsualGap(IReadOnlyList<int> subjects, Func<SignalProfile, SignalProfile, float> distance)
    {
        var gaps = new List<double>();
        var stride = 1 + _training.Count / MostMeasured;
        for (var recording = 0; recording < _training.Count; recording += stride)
        {
            var ofOtherSubjects = _training.Where((_, other) => subjects[other] != subjects[recording]);
            gaps.Add(ofOtherSubjects.Min(other => distance(_training[recording], other)));
        }

        return gaps.Quantile(UsualShare);
    }
}
