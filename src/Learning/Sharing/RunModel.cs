using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Sharing;

/// <summary>A run's final model, as the run's folder holds it.</summary>
public sealed class RunModel : IFinalModel
{
    /// <summary>Stands in a shared study for the path of a file that only training reads.</summary>
    private const string HiddenPath = "(a file)";

    private readonly RunResults _results;
    private readonly string _weights;

    /// <exception cref="Recordings.InputException">The run has no model of its own.</exception>
    public RunModel(RunResults results)
    {
        _results = results;
        var final = results.Final;
        _weights = results.WeightsOf(final);
        Study = results.Plan.Cells[final.Cell].Study;
    }

    public string Run => _results.Folder.Id;

    public Study Study { get; }

    public Preparation Preparation => Dataset.Preparation;

    public TrainingData TrainingData => field ??= TrainingData.Of(Dataset);

    public double Threshold => LabelledScore.Threshold;

    private Dataset Dataset => _results.Plan.Run.Dataset;

    public TrackRecord? ReadTrackRecord() => UnlessLost(() => TrackRecord.Of(new RunSummary(_results)));

    public ArrayFile OpenWeights()
    {
        Checksum.Require(_results.Folder.Store, _weights);
        return ArrayFile.Open(_results.Folder.Store, _weights);
    }

    public Familiarity? ReadFamiliarity(CancellationToken cancellation)
    {
        if (TrainingProfiles(cancellation) is not { } profiles)
            return null;
        var subjects = Enumerable.Range(0, profiles.Length).Select(_results.Plan.Participants.SubjectOf);
        return Familiarity.AmongAll(profiles, [.. subjects]);
    }

    public string? Recognise(DatasetRecording recording, IReadOnlyList<string> hashes)
    {
        var sameFile = Dataset.Recordings.FirstOrDefault(trained => hashes.Contains(trained.SourceHash));
        var seen = sameFile ?? FindCopy(recording);
        return seen is null ? null : $"subject {seen.Subject}";
    }

    /// <summary>Describes the model for a file of its own.</summary>
    /// <param name="summary">The run's scores.</param>
    /// <param name="anonymise">Whether to leave out the names of the run and the dataset too.</param>
    public ModelCard ToCard(RunSummary summary, bool anonymise, CancellationToken cancellation) =>
        new()
        {
            Run = anonymise ? null : Run,
            Program = _results.Plan.Run.Program,
            Study = WithoutNames(Study),
            Preparation = Preparation,
            Threshold = Threshold,
            TrainingData = anonymise ? TrainingData with { Dataset = null } : TrainingData,
            TrackRecord = TrackRecord.Of(summary),
            TrainingHashes = [.. Dataset.Recordings.Select(each => each.SourceHash).Order(StringComparer.Ordinal)],
            Familiarity = TrainingProfiles(cancellation) is { } profiles ? Familiarity.AroundMean(profiles) : null,
        };

    /// <summary>Prediction needs none of a study's paths and subjects.</summary>
    private static Study WithoutNames(Study study) =>
        study with
        {
            Cohort = study.Cohort with { Labels = null, Exclude = [] },
            Model = study.Model with { Weights = study.Model.Weights is null ? null : HiddenPath },
            Evaluate = study.Evaluate with { TestCohort = null },
        };

    /// <summary>Prediction needs only the weights, so it goes on without whatever else is lost.</summary>
    private static T? UnlessLost<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error.GetBaseException() is StoreException || error is StoreException)
        {
            return null;
        }
    }

    private SignalProfile[]? TrainingProfiles(CancellationToken cancellation)
    {
        var stored = new RunProfiles(_results);
        var profiles = UnlessLost(() => stored.Load() ?? stored.Compute(cancellation));

        // Any test cohort's recordings come after the dataset's own.
        return profiles?[..Dataset.Recordings.Count];
    }

    /// <summary>A training recording with the same signal, perhaps in another format.</summary>
    private DatasetRecording? FindCopy(DatasetRecording recording)
    {
        var newIndex = Dataset.Recordings.Count;
        var groups = Copies.Find([.. Dataset.Recordings.Select(trained => trained.Survey), recording.Survey]);
        var copies = groups.FirstOrDefault(group => group[^1] == newIndex);
        return copies is null ? null : Dataset.Recordings[copies[0]];
    }
}
