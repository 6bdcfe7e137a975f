using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace AdhdEeg.Learning.Running;

/// <summary>One recording's probability of ADHD: the mean over its examples.</summary>
public sealed record Prediction(string Path, double Probability, int Examples, IReadOnlyList<string> Warnings);

/// <summary>Scores new recordings with a run's final model, prepared exactly as its training data was.</summary>
public sealed class Predictor(RunResults results)
{
    /// <summary>How far beyond the middle 90 % of the training recordings an amplitude may lie without a warning.</summary>
    private const double AmplitudeMargin = 1.5;

    private Familiarity? _familiarity;

    private Dataset Dataset => results.Plan.Run.Dataset;

    /// <exception cref="InputException">The recording cannot be read, lacks an electrode, or is too short or too slow.</exception>
    public Prediction Predict(RecordingSource source, CancellationToken cancellation)
    {
        var final = results.Final;
        var study = results.Plan.Cells[final.Cell].Study;
        study = study with
        {
            Extract = study.Extract with { Arrays = ModelInputs.Arrays(study) },
            Train = study.Train with { Device = "auto" },
        };
        var scratch = Directory.CreateTempSubdirectory("adhdeeg-predict-");
        try
        {
            var store = new StoreFolder(scratch.FullName);
            var recording = Prepare(store, source, study, cancellation);
            Checksum.Require(results.Folder.Store, final.Weights!);
            using var weights = ArrayFile.Open(results.Folder.Store, final.Weights!);
            using var learner = Learners.Create(new Inputs(store, [recording], Dataset.Preparation.Electrodes, study));
            using var model = learner.Load(weights);
            var probabilities = model.Score([.. learner.ExamplesOf(0)], cancellation);
            if (probabilities.Any(float.IsNaN))
                throw new InputException(
                    source.Path,
                    "the run's final model gives no number for it, as one that diverged does. Train again with a lower train.learning_rate."
                );

            var profile = new Profiler(Dataset.Preparation).Of(store, recording.Prepared, cancellation);
            List<string> warnings =
            [
                .. recording.Survey.Warnings,
                .. Doubts(recording),
                .. Strangeness(profile, cancellation),
            ];
            return new Prediction(
                source.Path,
                probabilities.Average(probability => (double)probability),
                probabilities.Length,
                warnings
            );
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static bool InMicrovolts(DatasetRecording recording) =>
        Suitability.Scalp(recording.Survey).All(channel => channel.Channel.InMicrovolts);

    private DatasetRecording Prepare(
        StoreFolder store,
        RecordingSource source,
        Study study,
        CancellationToken cancellation
    )
    {
        using (var file = RecordingFiles.Open(source, DataRoots.Anywhere))
        {
            var scalp = file
                .Header.Channels.Where(channel =>
                    channel.Kind == ChannelKind.Eeg && Dataset.Preparation.Electrodes.Contains(channel.Name)
                )
                .ToList();
            if (
                Dataset.Preparation.Electrodes.Except(scalp.Select(channel => channel.Name)).ToList() is [_, ..] missing
                && (!study.Prepare.Interpolate || scalp.Count == 0)
            )
                throw new InputException(
                    source.Path,
                    $"it lacks the electrodes {string.Join(' ', missing)}, which the model was trained on. Check its labels, or name them with cohort.channels."
                );
            if (scalp.Min(channel => channel.RateHz) is var rateHz && rateHz <= 2 * study.Prepare.HighHz)
                throw new InputException(
                    source.Path,
                    Invariant(
                        $"its sample rate of {rateHz:G6} Hz is too low for the model's band, which reaches {study.Prepare.HighHz} Hz. It needs more than {2 * study.Prepare.HighHz} Hz."
                    )
                );
        }

        return SingleRecording.Build(store, source, study, Dataset.Preparation, cores: null, cancellation);
    }

    private List<string> Strangeness(SignalProfile profile, CancellationToken cancellation)
    {
        try
        {
            _familiarity ??= TrainingFamiliarity(cancellation);
        }
        catch (Exception error) when (error.GetBaseException() is StoreException)
        {
            return
            [
                "It could not be compared with the training data, whose prepared signal is no longer in the store.",
            ];
        }

        var strange = new List<string>();
        if (_familiarity.HasStrangeSpectrum(profile))
            strange.Add("spectrum");
        if (_familiarity.HasStrangeCovariance(profile))
            strange.Add("covariance between electrodes");
        if (strange.Count == 0)
            return [];
        return
        [
            $"It is far from all the training data in its {string.Join(" and its ", strange)}, so its probability means little. Check that it is EEG, with the right rate, channels and reference.",
        ];
    }

    private Familiarity TrainingFamiliarity(CancellationToken cancellation)
    {
        var stored = new RunProfiles(results);
        var profiles = stored.Load() ?? stored.Compute(cancellation);

        // Any test cohort's recordings come after the dataset's own.
        var own = Dataset.Recordings.Count;
        return new Familiarity(profiles[..own], stored.Subjects[..own]);
    }

    private IEnumerable<string> Doubts(DatasetRecording recording)
    {
        var trained = Dataset.Recordings;
        var copies = Copies
            .Find([.. trained.Select(each => each.Survey), recording.Survey])
            .FirstOrDefault(group => group[^1] == trained.Count);
        if (
            (
                trained.FirstOrDefault(each => each.SourceHash == recording.SourceHash)
                ?? (copies is null ? null : trained[copies[0]])
            ) is
            { } seen
        )
            yield return $"It was in the training set, as subject {seen.Subject}, so its probability is no test of the model.";
        if (trained.All(each => InMicrovolts(each) != InMicrovolts(recording)))
            yield return InMicrovolts(recording)
                ? "Its unit is microvolts, and the training data named no unit. They may differ."
                : "It names no unit, and the training data was in microvolts. They may differ.";
        var (amplitudes, own) = (
            trained.Select(each => each.Prepared.Summary.Amplitude).ToList(),
            recording.Prepared.Summary.Amplitude
        );
        if (own < amplitudes.Quantile(0.05) / AmplitudeMargin || own > amplitudes.Quantile(0.95) * AmplitudeMargin)
            yield return Invariant(
                $"Its amplitude is {own / amplitudes.Median():G3} times the training data's median. A wrong unit or gain can move the probability by 0.2 or more."
            );
        if (recording.Prepared.Summary.Interpolated is [_, ..] interpolated)
            yield return $"These electrodes were bad or missing, and are interpolated: {string.Join(' ', interpolated)}.";
        if (Mains.Detect([recording.Survey]) is { } mains && mains != Dataset.Preparation.MainsHz)
            yield return Invariant($"It hums at {mains} Hz, which the training data's preparation does not notch.");
    }
}
