using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Evaluation.Outside;

/// <summary>What must be said of the scores of a model that was trained elsewhere.</summary>
public static class OutsideCaveats
{
    public const string UnknownTraining =
        "These predictions come from an outside model. They fit the folds, but AdhdEeg cannot know how the model was "
        + "trained. If it saw a fold's test subjects, even to scale, select or tune, the scores are too high.";

    /// <summary>Ends the verdict.</summary>
    internal const string Proviso = "AdhdEeg cannot check that the outside model was kept from its test subjects.";

    internal const string UncheckedSplit =
        "AdhdEeg cannot check its split, so each child may be in both the training and the test set";

    /// <summary>Signs of the usual mistakes in a table of predictions.</summary>
    internal static IEnumerable<string> OnMistakes(RunSummary summary, OutsidePredictions outside)
    {
        var probabilities = outside.Of(Protocols.SubjectWise).SelectMany(fold => fold.Probabilities);
        if (probabilities.All(probability => probability is 0 or 1))
            yield return "Every prediction is 0 or 1. Probabilities would give a truer AUC and calibration.";

        if (outside.Folds.Any(HasRepeatedExample))
        {
            yield return "Some rows of a fold name the same subject, recording, segment and electrode, "
                + "and are averaged. If the table holds several models, score each by itself.";
        }

        if (summary.SubjectWise.AucInterval?.High < RunResults.ChanceAuc)
        {
            var classes = summary.Run.Dataset.Classes;
            yield return "The AUC is clearly below chance. "
                + $"Check that the probabilities are those of {classes.Adhd}, and not of {classes.Control}.";
        }
    }

    private static bool HasRepeatedExample(OutsideFold fold)
    {
        var examples = fold.Recordings.Zip(fold.Segments, fold.Electrodes).ToList();
        return examples.Distinct().Count() < examples.Count;
    }
}
