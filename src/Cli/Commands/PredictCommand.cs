using System.CommandLine;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>predict</c>: scores new recordings with a run's final model.</summary>
internal static class PredictCommand
{
    public static Command Create()
    {
        var run = new Argument<string>("run") { Description = $"A finished run: {Switches.RunNames}." };
        var files = new Argument<string[]>("files")
        {
            Description = "Recordings, in any supported format.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "predict",
            "Scores new recordings with a run's final model. The result is not a diagnosis."
        )
        {
            run,
            files,
            Switches.Store,
        };
        var settings = BoundArguments.ForReading(command);
        command.SetAction(
            (parsed, cancellation) =>
            {
                var results = Switches.RunOf(parsed, parsed.GetRequiredValue(run));
                var (own, predictor) = (results.Plan.Run.Study, new Predictor(results));
                var study = settings.Study(parsed).Resolve(own);
                if (!StudyJson.Same(study with { Cohort = own.Cohort }, new StudyRequest().Resolve(own)))
                    throw new StudyException(
                        "predict takes only keys of [cohort], such as cohort.sample_rate. A recording is prepared exactly as the training data was."
                    );

                var (predictions, excluded, notes) = (
                    new List<Prediction>(),
                    new List<Exclusion>(),
                    new List<string>()
                );
                if (study.Cohort.SampleRate is { } rate && rate == own.Cohort.SampleRate)
                    notes.Add(Invariant($"A file that names no rate is taken to be at {rate} Hz, as in training."));
                foreach (var file in parsed.GetRequiredValue(files))
                {
                    try
                    {
                        predictions.Add(
                            predictor.Predict(CohortScanner.SourceOf(file, study.Cohort, notes), cancellation)
                        );
                    }
                    catch (InputException error)
                    {
                        excluded.Add(new Exclusion(file, new RecordingSource(file).WithoutOwnPath(error.Message)));
                    }
                }

                if (results.Plan.Run.Dataset.Generated)
                    notes.Add(
                        "The model was trained on generated data, so these probabilities say nothing about ADHD."
                    );
                notes.Add(Caveats.NotADiagnosis);
                var table = ReplyText.Table([
                    ["recording", $"probability of {results.Plan.Run.Dataset.Classes.Adhd}"],
                    .. predictions.Select(each => (string[])[each.Path, Invariant($"{each.Probability:0.000}")]),
                ]);
                var json = ReplyText.Json(
                    new
                    {
                        Run = results.Folder.Id,
                        predictions,
                        excluded,
                        notes,
                    }
                );
                return Task.FromResult(
                    new Output(parsed).Show(
                        new JobOutcome(
                            excluded.Count == 0 ? 0
                                : predictions.Count > 0 ? 3
                                : 2,
                            predictions.Count == 0 ? "" : string.Join('\n', notes.Prepend(table)),
                            json
                        )
                        {
                            Warnings =
                            [
                                .. predictions.SelectMany(each =>
                                    each.Warnings.Select(warning => $"{each.Path}: {warning}")
                                ),
                            ],
                            Error =
                                excluded.Count == 0
                                    ? null
                                    : string.Join('\n', excluded.Select(each => $"{each.Path}: {each.Reason}")),
                        }
                    )
                );
            }
        );
        return command;
    }
}
