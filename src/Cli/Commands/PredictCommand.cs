using System.CommandLine;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>predict</c>: scores new recordings with a run's final model.</summary>
internal static class PredictCommand
{
    private static readonly Argument<string[]> Files = new("files")
    {
        Description = "Recordings, in any supported format.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        const string Description = "Scores new recordings with a run's final model. The result is not a diagnosis.";
        var command = new Command("predict", Description) { Switches.Run, Files, Switches.Store };
        var forReadingFiles = Catalogue.StudyArguments.Where(argument => argument.Name is "study" or "set");
        var settings = new BoundArguments(command, forReadingFiles);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, settings, cancellation)));
        return command;
    }

    private static int Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var results = Switches.FindRun(parsed, parsed.GetRequiredValue(Switches.Run));
        var run = results.Plan.Run;
        var predictor = new Predictor(results);
        var study = settings.Study(parsed).Resolve(run.Study);
        RequireOnlyCohortKeys(study, run.Study);

        var notes = new List<string>();
        if (study.Cohort.SampleRate is { } rate && rate == run.Study.Cohort.SampleRate)
            notes.Add(Invariant($"A file that names no rate is taken to be at {rate} Hz, as in training."));

        var predictions = new List<Prediction>();
        var excluded = new List<Exclusion>();
        foreach (var file in parsed.GetRequiredValue(Files))
        {
            try
            {
                var source = CohortScanner.SourceOf(file, study.Cohort, notes);
                predictions.Add(predictor.Predict(source, cancellation));
            }
            catch (InputException error)
            {
                excluded.Add(new Exclusion(file, new RecordingSource(file).WithoutOwnPath(error.Message)));
            }
        }

        if (run.Dataset.Generated)
            notes.Add("The model was trained on generated data, so these probabilities say nothing about ADHD.");
        notes.Add(Caveats.NotADiagnosis);
        return new Output(parsed).Show(Describe(run, new Result(results.Folder.Id, predictions, excluded, notes)));
    }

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
