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
    public static List<Predictions> Run(
        Protocols protocols,
        ILearner learner,
        double validationShare,
        int? cap,
        Fitting fitting
    )
    {
        var repeats = new List<Predictions>();
        for (var repeat = 0; repeat < protocols.Repeats; repeat++)
        {
            var folds = new List<Predictions>();
            for (var number = 0; number < protocols.Folds; number++)
            {
                var split = protocols.Split(repeat, number, validationShare);
                var fold = protocols.FoldOf(split, learner.ExamplesOf, cap);
                var foldFitting = ForFold(fitting, protocols, repeat, number);
                using var model = learner.Fit(fold.Training, fold.Validation, foldFitting);
                folds.Add(Predictions.Of(fold.Test, model.Score(fold.Test, fitting.Cancellation)));
            }

            repeats.Add(Predictions.Join(folds));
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
