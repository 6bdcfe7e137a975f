using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands.Predicting;

/// <summary>Scores new recordings with a final model, as <c>predict</c> does.</summary>
public static class PredictionErrand
{
    /// <param name="paths">Recordings, and folders, archives or tables of them.</param>
    /// <param name="request">The settings by which the files are read.</param>
    public static JobOutcome Run(
        IFinalModel model,
        IReadOnlyList<string> paths,
        StudyRequest request,
        ErrandContext context
    )
    {
        var reading = ReadingSettings(request, model.Study);
        var recordings = new NewRecordings(reading, context.Roots);
        foreach (var path in paths)
            recordings.Add(path);

        var predictor = new Predictor(model, context.Roots);
        var predictions = new List<Prediction>();
        List<Exclusion> excluded = [.. recordings.Excluded];
        foreach (var (done, (path, source)) in recordings.Found.Index())
        {
            ShowProgress(done, recordings.Found.Count, context);
            try
            {
                predictions.Add(predictor.Predict(source, context.Cancellation) with { Path = path });
            }
            catch (InputException error)
            {
                excluded.Add(new Exclusion(path, source.WithoutOwnPath(error.Message)));
            }
        }

        List<string> notes = [.. AssumedFromTraining(reading, model.Study.Cohort), .. recordings.Notes.Distinct()];
        if (model.TrainingData.Generated)
            notes.Add("The model was trained on generated data, so these probabilities say nothing about ADHD.");
        notes.Add(Caveats.NotADiagnosis);
        return new PredictionReply(model, predictions, excluded, notes).ToOutcome();
    }

    /// <summary>Files are read as the training files were, unless the user says otherwise.</summary>
    private static CohortSettings ReadingSettings(StudyRequest request, Study trained)
    {
        // The task and the session chose among the training cohort's files. New files may be named otherwise.
        var basis = trained with { Cohort = trained.Cohort with { Task = null, Session = null } };
        var asked = request.Resolve(basis);
        if (StudyJson.Same(asked with { Cohort = basis.Cohort }, new StudyRequest().Resolve(basis)))
            return asked.Cohort;

        throw new StudyException(
            "predict takes only keys of [cohort], such as cohort.sample_rate. "
                + "A recording is prepared exactly as the training data was."
        );
    }

    private static IEnumerable<string> AssumedFromTraining(CohortSettings reading, CohortSettings trained)
    {
        if (reading.SampleRate is { } rate && rate == trained.SampleRate)
            yield return Invariant($"A file that names no rate is taken to be at {rate} Hz, as in training.");
        if (reading.Channels.Count > 0 && reading.Channels.SequenceEqual(trained.Channels))
        {
            var order = string.Join(' ', reading.Channels);
            yield return $"A file that names no electrodes is taken to have {order}, as in training.";
        }
    }

    private static void ShowProgress(int done, int count, ErrandContext context)
    {
        var detail = $"{done} of {count} recordings";
        context.Show(new JobProgress("predicting", detail, (double)done / count, Waiting: null, Notice: null));
    }
}
