using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Signal;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Learning.Running;

/// <summary>A whole subject-wise cross-validation as one piece of work, for baselines and permutations.</summary>
internal static class CrossValidation
{
    /// <summary>Each repeat's predictions.</summary>
    /// <param name="cap">The most examples of one subject, or null for all.</param>
    /// <param name="placeOfFold">
    /// Where the fold of a repeat and a number keeps its checkpoints and its result. With null, nothing is kept.
    /// </param>
    public static List<Predictions> Run(
        Protocols protocols,
        ILearner learner,
        double validationShare,
        int? cap,
        Fitting fitting,
        Func<int, int, LeasedFolder>? placeOfFold = null
    )
    {
        Predictions FitOrRecall(int repeat, int number)
        {
            var place = placeOfFold?.Invoke(repeat, number);
            if (place?.Folder.TryReadResult<Predictions>() is { } stored)
                return stored;

            var split = protocols.Split(repeat, number, validationShare);
            var fold = protocols.FoldOf(split, learner.ExamplesOf, cap);
            var foldFitting = ForFold(fitting, protocols, repeat, number) with { Checkpoints = place };
            using var model = learner.Fit(fold.Training, fold.Validation, foldFitting);
            var predictions = Predictions.Of(fold.Test, model.Score(fold.Test, fitting.Cancellation));
            place?.Folder.WriteResult(place.Lease, predictions);
            return predictions;
        }

        var repeats = new List<Predictions>();
        for (var repeat = 0; repeat < protocols.Repeats; repeat++)
        {
            var folds = Enumerable.Range(0, protocols.Folds).Select(number => FitOrRecall(repeat, number));
            repeats.Add(Predictions.Join([.. folds]));
        }

        return repeats;
    }

    /// <summary>Gives a fold its own seed, and reports its progress as a share of all the folds.</summary>
    private static Fitting ForFold(Fitting whole, Protocols protocols, int repeat, int number)
    {
        var foldsDone = repeat * protocols.Folds + number;
        var allFolds = protocols.Repeats * protocols.Folds;

        void Report(UnitProgress progress) =>
            whole.Progress(progress with { Fraction = (foldsDone + progress.Fraction) / allFolds });

        var seed = SeededRandom.DeriveSeed(whole.Seed, repeat, number);
        return new Fitting(seed, whole.Cancellation) { Progress = Report };
    }
}
