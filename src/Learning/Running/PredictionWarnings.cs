using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Resolution;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace AdhdEeg.Learning.Running;

/// <summary>Reasons to doubt a new recording's probability, found by comparing it with a run's training data.</summary>
internal sealed class PredictionWarnings(RunResults results)
{
    /// <summary>The factor by which an amplitude may lie beyond the middle 90 % of the training recordings.</summary>
    private const double AmplitudeMargin = 1.5;

    private Familiarity? _familiarity;

    private Dataset Training => results.Plan.Run.Dataset;

    public List<string> About(
        RecordingSource source,
        DatasetRecording recording,
        SignalProfile profile,
        CancellationToken cancellation
    )
    {
        string?[] doubts =
        [
            WasTrainedOn(source, recording),
            HasOtherUnit(recording),
            HasOtherAmplitude(recording),
            IsInterpolated(recording),
            HasOtherHum(recording),
            IsUnfamiliar(profile, cancellation),
        ];
        return [.. recording.Survey.Warnings, .. recording.Prepared.Summary.Warnings, .. doubts.OfType<string>()];
    }

    private static bool InMicrovolts(DatasetRecording recording) =>
        Suitability.Scalp(recording.Survey).All(channel => channel.Channel.InMicrovolts);

    private static string? IsInterpolated(DatasetRecording recording)
    {
        if (recording.Prepared.Summary.Interpolated is not { Count: > 0 } electrodes)
            return null;
        return $"These electrodes were bad or missing, and are interpolated: {string.Join(' ', electrodes)}.";
    }

    private string? WasTrainedOn(RecordingSource source, DatasetRecording recording)
    {
        // The run may have been trained when the file's format had an earlier revision.
        string[] hashes = [recording.SourceHash, .. RecordingFiles.EarlierHashes(source, DataRoots.Anywhere)];
        var sameFile = Training.Recordings.FirstOrDefault(trained => hashes.Contains(trained.SourceHash));
        var seen = sameFile ?? FindCopy(recording);
        if (seen is null)
            return null;
        return $"It was in the training set, as subject {seen.Subject}, so its probability is no test of the model.";
    }

    /// <summary>A training recording with the same signal, perhaps in another format.</summary>
    private DatasetRecording? FindCopy(DatasetRecording recording)
    {
        var newIndex = Training.Recordings.Count;
        var groups = Copies.Find([.. Training.Recordings.Select(trained => trained.Survey), recording.Survey]);
        var copies = groups.FirstOrDefault(group => group[^1] == newIndex);
        return copies is null ? null : Training.Recordings[copies[0]];
    }

    private string? HasOtherUnit(DatasetRecording recording)
    {
        var inMicrovolts = InMicrovolts(recording);
        if (Training.Recordings.Any(trained => InMicrovolts(trained) == inMicrovolts))
            return null;
        return inMicrovolts
            ? "Its unit is microvolts, and the training data named no unit. They may differ."
            : "It names no unit, and the training data was in microvolts. They may differ.";
    }

    private string? HasOtherAmplitude(DatasetRecording recording)
    {
        var amplitude = recording.Prepared.Summary.Amplitude;
        var usual = Training.Recordings.Select(trained => trained.Prepared.Summary.Amplitude).ToList();
        var isLow = amplitude < usual.Quantile(0.05) / AmplitudeMargin;
        var isHigh = amplitude > usual.Quantile(0.95) * AmplitudeMargin;
        if (!isLow && !isHigh)
            return null;
        return Invariant($"Its amplitude is {amplitude / usual.Median():G3} times the training data's median. ")
            + "Check its unit and gain. With some models, a wrong one moves the probability by 0.2 or more.";
    }

    private string? HasOtherHum(DatasetRecording recording)
    {
        var mainsHz = Mains.Detect([recording.Survey]);
        if (mainsHz is null || Training.Preparation.NotchesHz().Contains(mainsHz.Value))
            return null;
        return Invariant($"It hums at {mainsHz} Hz, which the training data's preparation does not notch.");
    }

    private string? IsUnfamiliar(SignalProfile profile, CancellationToken cancellation)
    {
        try
        {
            _familiarity ??= TrainingFamiliarity(cancellation);
        }
        catch (Exception error) when (error.GetBaseException() is StoreException)
        {
            return "It could not be compared with the training data, whose prepared signal is no longer in the store.";
        }

        var strange = new List<string>();
        if (_familiarity.HasStrangeSpectrum(profile))
            strange.Add("spectrum");
        if (_familiarity.HasStrangeCovariance(profile))
            strange.Add("covariance between electrodes");
        if (strange.Count == 0)
            return null;
        return $"It is far from all the training data in its {string.Join(" and its ", strange)}, "
            + "so its probability means little. Check that it is EEG, with the right rate, channels and reference.";
    }

    private Familiarity TrainingFamiliarity(CancellationToken cancellation)
    {
        var stored = new RunProfiles(results);
        var profiles = stored.Load() ?? stored.Compute(cancellation);

        // Any test cohort's recordings come after the dataset's own.
        var trained = Training.Recordings.Count;
        return new Familiarity(profiles[..trained], stored.Subjects()[..trained]);
    }
}
