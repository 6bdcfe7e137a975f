using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Learning.Running;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands.Predicting;

/// <summary>What <c>predict</c> says: the probabilities, and how far the model that gave them can be trusted.</summary>
internal sealed class PredictionReply(
    IFinalModel model,
    List<Prediction> predictions,
    List<Exclusion> excluded,
    List<string> notes
)
{
    /// <summary>A warning that more recordings than this share is given once, for all of them.</summary>
    private const int MostRepeated = 3;

    /// <summary>A table of so many rows fits in a window with all else that is said.</summary>
    private const int ShortTable = 10;

    private readonly TrackRecord? _record = model.ReadTrackRecord();
    private readonly ClassLabels _classes = new(model.TrainingData.Contrast);

    private int ExitCode
    {
        get
        {
            if (excluded.Count == 0)
                return ExitCodes.Done;
            return predictions.Count > 0 ? ExitCodes.RecordingsLeftOut : ExitCodes.BadInput;
        }
    }

    public JobOutcome ToOutcome()
    {
        var json = new
        {
            model.Run,
            Predictions = predictions,
            Excluded = excluded,
            Notes = notes,
            model.Threshold,
            Model = new
            {
                model.Study.Method,
                model.Study.Model.Name,
                model.TrainingData,
                TrackRecord = _record,
            },
        };

        var errors = excluded.Select(exclusion => $"{exclusion.Path}: {exclusion.Reason}");
        return new JobOutcome(ExitCode, predictions.Count == 0 ? "" : Text(), ReplyText.Json(json))
        {
            Warnings = [.. Warnings()],
            Error = excluded.Count == 0 ? null : string.Join('\n', errors),
        };
    }

    private string Text()
    {
        var cleaned = predictions.Where(prediction => prediction.Cleaning is not null);
        List<string> lines =
        [
            Table(),
            .. cleaned.Select(prediction => $"{prediction.Path}: {prediction.Cleaning}"),
            "",
            .. PointToWarnings(),
            Invariant($"Threshold: the model's scores count a probability above {model.Threshold} ")
                + $"as {_classes.Adhd}.",
            DescribeModel(),
            .. DescribeScores(),
            "",
            .. notes,
        ];
        return string.Join('\n', lines);
    }

    private string Table()
    {
        static string[] Row(Prediction prediction) => [prediction.Path, Invariant($"{prediction.Probability:0.000}")];

        string[] header = ["recording", $"probability of {_classes.Adhd}"];
        return ReplyText.Table([header, .. predictions.Select(Row)]);
    }

    /// <summary>Warnings come before the table, and a long one scrolls them out of the window.</summary>
    private List<string> PointToWarnings()
    {
        var warned = predictions.Count(prediction => prediction.Warnings.Count > 0);
        if (warned == 0 || predictions.Count <= ShortTable)
            return [];
        return [$"There are warnings on {Prose.Count(warned, "recording")}, above the table."];
    }

    private string DescribeModel()
    {
        var training = model.TrainingData;
        var run = model.Run is null ? "" : $" from run {model.Run}";
        var tasks = training.Tasks.Count == 0 ? "" : $", during {Prose.List(training.Tasks)}";
        var subjects = _classes.Sizes(training.Adhd, training.Controls);
        return $"Model: {model.Study.Model.Name}{run}, trained on {subjects}{tasks}.";
    }

    private List<string> DescribeScores()
    {
        if (_record is null)
            return ["Its run's scores cannot be read. Run verify, which says how to mend them."];
        return [.. _record.Scores.Select(ReplyText.Headline), $"Verdict: {_record.Verdict}"];
    }

    /// <summary>A folder's recordings often share a warning, which would otherwise bury the others.</summary>
    private IEnumerable<string> Warnings()
    {
        var pairs = predictions.SelectMany(each => each.Warnings.Select(warning => (each.Path, Warning: warning)));
        foreach (var paths in pairs.GroupBy(pair => pair.Warning, pair => pair.Path))
        {
            var count = paths.Count();
            if (count > MostRepeated)
            {
                yield return $"{paths.First()}: {paths.Key} The same holds for {count - 1} more recordings.";
                continue;
            }

            foreach (var path in paths)
                yield return $"{path}: {paths.Key}";
        }
    }
}
