using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.Learning.Running;

/// <summary>Reasons to doubt a new recording's probability, found by comparing it with the training data.</summary>
internal sealed class PredictionWarnings(IFinalModel model)
{
    /// <summary>The factor by which an amplitude may lie beyond the middle 90 % of the training recordings.</summary>
    private const double AmplitudeMargin = 1.5;

    private Familiarity? _familiarity;

    private TrainingData Training => model.TrainingData;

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
            HasOtherTask(source),
            HasOtherUnit(recording),
            HasOtherAmplitude(recording),
            IsInterpolated(recording),
            HasOtherHum(recording),
            IsUnfamiliar(profile, cancellation),
        ];
        return [.. recording.Survey.Warnings, .. recording.Prepared.Summary.Warnings, .. doubts.OfType<string>()];
    }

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
        if (model.Recognise(recording, hashes) is not { } knownAs)
            return null;
        return $"It was in the training set, as {knownAs}, so its probability is no test of the model.";
    }

    /// <summary>Only the file's own name counts, since the folders above it may be about anything.</summary>
    private string? HasOtherTask(RecordingSource source)
    {
        if (Training.Tasks.Count == 0 || Tasks.InPath(Path.GetFileName(source.Entry ?? source.Path)) is not { } task)
            return null;
        if (Training.Tasks.Any(trained => Tasks.Same(trained, task)))
            return null;
        return $"Its name gives the task {task}, and the model was trained on {Prose.List(Training.Tasks)}.";
    }

    private string? HasOtherUnit(DatasetRecording recording)
    {
        var inMicrovolts = Suitability.IsInMicrovolts(recording.Survey);
        var alike = inMicrovolts ? Training.InMicrovolts : Training.Recordings - Training.InMicrovolts;
        if (alike > 0)
            return null;
        return inMicrovolts
            ? "Its unit is microvolts, and the training data named no unit. They may differ."
            : "It names no unit, and the training data was in microvolts. They may differ.";
    }

    private string? HasOtherAmplitude(DatasetRecording recording)
    {
        var amplitude = recording.Prepared.Summary.Amplitude;
        var usual = Training.Amplitude;
        var isLow = amplitude < usual.Low / AmplitudeMargin;
        var isHigh = amplitude > usual.High * AmplitudeMargin;
        if (!isLow && !isHigh)
            return null;
        return Invariant($"Its amplitude is {amplitude / usual.Median:G3} times the training data's median. ")
            + "Check its unit and gain. With some models, a wrong one moves the probability by 0.2 or more.";
    }

    private string? HasOtherHum(DatasetRecording recording)
    {
        var mainsHz = Mains.Detect([recording.Survey]);
        if (mainsHz is null || model.Preparation.NotchesHz().Contains(mainsHz.Value))
            return null;
        return Invariant($"It hums at {mainsHz} Hz, which the training data's preparation does not notch.");
    }

    private string? IsUnfamiliar(SignalProfile profile, CancellationToken cancellation)
    {
        _familiarity ??= model.ReadFamiliarity(cancellation);
        if (_familiarity is null)
            return "It could not be compared with the training data, whose prepared signal is no longer in the store.";

        var strange = new List<string>();
        if (_familiarity.HasStrangeSpectrum(profile))
            strange.Add("spectrum");
        if (_familiarity.HasStrangeCovariance(profile))
            strange.Add("covariance between electrodes");
        if (strange.Count == 0)
            return null;
        return $"It is far from the training data in its {string.Join(" and its ", strange)}, "
            + "so its probability means little. Check that it is EEG, with the right rate, channels and reference.";
    }
}
