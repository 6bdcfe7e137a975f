using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.Learning.Running;

/// <summary>One recording's probability of ADHD: the mean over its examples.</summary>
public sealed record Prediction(string Path, double Probability, int Examples, IReadOnlyList<string> Warnings)
{
    /// <summary>What was taken out of the recording first, in a sentence. Null where that was nothing.</summary>
    public string? Cleaning { get; init; }
}

/// <summary>Scores new recordings with a final model, prepared exactly as its training data was.</summary>
/// <param name="roots">The folders that recordings may be read from. Null allows any.</param>
public sealed class Predictor(IFinalModel model, DataRoots? roots = null)
{
    private readonly DataRoots _roots = roots ?? DataRoots.Anywhere;
    private readonly PredictionWarnings _warnings = new(model);

    /// <summary>Uses a run's own final model.</summary>
    public Predictor(RunResults results, DataRoots? roots = null)
        : this(new RunModel(results), roots) { }

    private Preparation Preparation => model.Preparation;

    /// <exception cref="InputException">
    /// The recording cannot be read, lacks an electrode, or is too short or too slow.
    /// </exception>
    public Prediction Predict(RecordingSource source, CancellationToken cancellation)
    {
        var study = ForPrediction(model.Study);
        RequireSuitable(source, study);

        // The recording is built in a store of its own, so that the model's store, if any, is only read.
        var scratch = Directory.CreateTempSubdirectory("adhdeeg-predict-");
        try
        {
            var store = new StoreFolder(scratch.FullName);
            var recording = SingleRecording.Build(store, source, study, Preparation, cores: null, cancellation, _roots);
            var inputs = new Inputs(store, [recording], Preparation.Electrodes, study);
            var probabilities = Score(inputs, cancellation);
            if (probabilities.Any(float.IsNaN))
            {
                throw new InputException(
                    source.Path,
                    "the final model gives no number for it, as one that diverged does. "
                        + "Train again with a lower train.learning_rate."
                );
            }

            var profile = new Profiler(Preparation).Of(store, recording.Prepared, cancellation);
            var warnings = _warnings.About(source, recording, profile, cancellation);
            var mean = probabilities.Average(probability => (double)probability);
            return new Prediction(source.Path, mean, probabilities.Length, warnings)
            {
                Cleaning = DescribeCleaning(recording.Prepared.Summary),
            };
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string? DescribeCleaning(PreparationSummary summary)
    {
        var sentences = new List<string>();
        if (summary.RemovedComponents is { Count: > 0 } components)
        {
            var counts = components.CountBy(component => component.Kind);
            sentences.Add(
                $"ICA removed {Prose.List(counts.Select(kind => Prose.Count(kind.Value, $"{kind.Key} component")))}."
            );
        }

        if (summary.Rejected > 0)
            sentences.Add(
                $"Rejection dropped {summary.Rejected} of its {summary.Rejected + summary.Segments} segments."
            );
        return sentences.Count > 0 ? string.Join(' ', sentences) : null;
    }

    /// <summary>Extracts only what the model reads, and runs on whatever device this machine has.</summary>
    private static Study ForPrediction(Study study) =>
        study with
        {
            Extract = study.Extract with { Arrays = ModelInputs.Arrays(study) },
            Train = study.Train with { Device = "auto" },
        };

    /// <summary>The probability of each example of the inputs' one recording.</summary>
    private float[] Score(Inputs inputs, CancellationToken cancellation)
    {
        using var weights = model.OpenWeights();
        using var learner = Learners.Create(inputs);
        using var loaded = learner.Load(weights);
        return loaded.Score([.. learner.ExamplesOf(0)], cancellation);
    }

    /// <summary>Refuses a recording whose electrodes or rate cannot give what the model was trained on.</summary>
    private void RequireSuitable(RecordingSource source, Study study)
    {
        using var file = RecordingFiles.Open(source, _roots);
        var channels = LabelMatching.Apply(file.Header.Channels, Preparation.Electrodes);
        var eeg = channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        var usable = eeg.Where(channel => Preparation.Electrodes.Contains(channel.Name)).ToList();
        var missing = Preparation.Electrodes.Except(usable.Select(channel => channel.Name)).ToList();
        var canInterpolate = study.Prepare.Interpolates && usable.Count > 0;
        if (missing.Count > 0 && !canInterpolate)
        {
            throw new InputException(
                source.Path,
                $"it lacks the electrodes {string.Join(' ', missing)}, which the model was trained on. "
                    + "Check its labels, or name them with cohort.channels."
            );
        }

        var rateHz = usable.Min(channel => channel.RateHz);
        var highHz = study.Prepare.HighHz;
        if (rateHz <= 2 * highHz)
        {
            throw new InputException(
                source.Path,
                Invariant($"its sample rate of {rateHz:G6} Hz is too low for the model's band, ")
                    + Invariant($"which reaches {highHz} Hz. It needs more than {2 * highHz} Hz.")
            );
        }
    }
}
