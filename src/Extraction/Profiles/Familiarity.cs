using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Profiles;

/// <summary>Tells whether a new recording is far from all of a model's training recordings, by how far those lie from each other.</summary>
public sealed class Familiarity
{
    /// <summary>The usual gap is that of nearly all training recordings to the nearest other subject.</summary>
    private const double UsualShare = 0.95;

    private const double SignatureMargin = 1.5,
        SpectrumMargin = 2;

    /// <summary>A spectrum within this of a training one is near, even where a small cohort's are nearer. It is about 2 dB in each band.</summary>
    private const double NearSpectrum = 1;

    /// <summary>So many recordings give the usual gap as well as all.</summary>
    private const int MostMeasured = 500;

    private readonly IReadOnlyList<SignalProfile> _training;
    private readonly double _signatureLimit,
        _spectrumLimit;

    /// <param name="training">The training recordings' profiles.</param>
    /// <param name="subjects">Their subjects, of whom there are two or more.</param>
    public Familiarity(IReadOnlyList<SignalProfile> training, IReadOnlyList<int> subjects)
    {
        var measured = Enumerable
            .Range(0, training.Count)
            .Where(own => own % (1 + training.Count / MostMeasured) == 0)
            .ToList();
        double UsualGap(Func<SignalProfile, SignalProfile, float> distance) =>
            measured
                .Select(own =>
                    (double)
                        training
                            .Where((_, other) => subjects[other] != subjects[own])
                            .Min(other => distance(training[own], other))
                )
                .Quantile(UsualShare);

        _training = training;
        _signatureLimit = SignatureMargin * UsualGap((first, second) => first.SignatureDistance(second));
        _spectrumLimit = Math.Max(
            NearSpectrum,
            SpectrumMargin * UsualGap((first, second) => first.SpectrumDistance(second))
        );
    }

    public bool HasStrangeSpectrum(SignalProfile profile) => _training.Min(profile.SpectrumDistance) > _spectrumLimit;

    /// <summary>A short recording's signature is noisy, which is allowed for. One segment does not show its noise, and is not judged.</summary>
    public bool HasStrangeCovariance(SignalProfile profile)
    {
        if (float.IsNaN(profile.HalvesApart))
            return false;
        var noise = profile.HalvesApart / 2;
        return _training.Min(profile.SignatureDistance) > double.Hypot(_signatureLimit, noise);
    }
}
