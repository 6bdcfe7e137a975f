using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands;

/// <summary>Scores new recordings with a run's final model, as <c>predict</c> does.</summary>
public static class Scoring
{
    /// <param name="request">The settings by which the files are read.</param>
    public static JobOutcome Run(
        RunResults results,
        IReadOnlyList<string> files,
        StudyRequest request,
        ErrandContext context
    )
    {
        var run = results.Plan.Run;
        var predictor = new Predictor(results, context.Roots);
        var study = request.Resolve(run.Study);
        RequireOnlyCohortKeys(study, run.Study);

        var notes = new List<string>();
        if (study.Cohort.SampleRate is { } rate && rate == run.Study.Cohort.SampleRate)
            notes.Add(Invariant($"A file that names no rate is taken to be at {rate} Hz, as in training."));

        var predictions = new List<Prediction>();
        var excluded = new List<Exclusion>();
        foreach (var file in files)
        {
            ShowProgress(predictions.Count + excluded.Count, files.Count, context);
            try
            {
                var source = CohortScanner.SourceOf(file, study.Cohort, context.Roots, notes);
                predictions.Add(predictor.Predict(source, context.Cancellation));
            }
            catch (InputException error)
            {
                excluded.Add(new Exclusion(file, new RecordingSource(file).WithoutOwnPath(error.Message)));
            }
        }

        if (run.Dataset.Generated)
            notes.Add("The model was trained on generated data, so these probabilities say nothing about ADHD.");
        notes.Add(Caveats.NotADiagnosis);
        return Describe(run, new Result(results.Folder.Id, predictions, excluded, notes));
    }

    private static void ShowProgress(int done, int count, ErrandContext context) =>
        context.Show(
            new JobProgress(
                "predicting",
                $"{done} of {count} recordings",
                (double)done / count,
                Waiting: null,
                Notice: null
            )
        );

    private static void RequireOnlyCohortKeys(Study study, Study trained)
    {
        var unchanged = new StudyRequest().Resolve(trained);
        if (StudyJson.Same(study with { Cohort = trained.Cohort }, unchanged))
            return;
        throw new StudyException(
            "predict takes only keys of [cohort], such as cohort.sample_rate. "
                + "A recording is prepared exactly as the training data was."
        );
    }

    private static JobOutcome Describe(Run run, Result result)
    {
        var cleaned = result.Predictions.Where(prediction => prediction.Cleaning is not null);
        var cleaning = cleaned.Select(prediction => $"{prediction.Path}: {prediction.Cleaning}");
        var text =
            result.Predictions.Count == 0 ? "" : string.Join('\n', [Table(run, result), .. cleaning, .. result.Notes]);
        var errors = result.Excluded.Select(exclusion => $"{exclusion.Path}: {exclusion.Reason}");
        return new JobOutcome(ExitCodeOf(result), text, ReplyText.Json(result))
        {
            Warnings = [.. result.Predictions.SelectMany(WarningsOf)],
            Error = result.Excluded.Count == 0 ? null : string.Join('\n', errors),
        };
    }

    private static string Table(Run run, Result result)
    {
        static string[] Row(Prediction prediction) => [prediction.Path, Invariant($"{prediction.Probability:0.000}")];

        string[] header = ["recording", $"probability of {run.Dataset.Classes.Adhd}"];
        return ReplyText.Table([header, .. result.Predictions.Select(Row)]);
    }

    private static IEnumerable<string> WarningsOf(Prediction prediction) =>
        prediction.Warnings.Select(warning => $"{prediction.Path}: {warning}");

    private static int ExitCodeOf(Result result)
    {
        if (result.Excluded.Count == 0)
            return ExitCodes.Done;
        return result.Predictions.Count > 0 ? ExitCodes.RecordingsLeftOut : ExitCodes.BadInput;
    }

    /// <summary>The command's JSON.</summary>
    private sealed record Result(
        string Run,
        List<Prediction> Predictions,
        List<Exclusion> Excluded,
        List<string> Notes
    );
}
