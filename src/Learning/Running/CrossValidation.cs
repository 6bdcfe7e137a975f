using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Running;

/// <summary>A whole subject-wise cross-validation as one piece of work, for baselines and permutations.</summary>
internal static class CrossValidation
{
    /// <summary>Each repeat's predictions.</summary>
    public static List<Predictions> Run(
        Protocols protocols,
        ILearner learner,
        double validationShare,
        int? cap,
        Fitting fitting
    ) =>
        [
            .. Enumerable
                .Range(0, protocols.Repeats)
                .Select(repeat =>
                    Predictions.Join([
                        .. Enumerable
                            .Range(0, protocols.Folds)
                            .Select(number =>
                            {
                                var (fold, done) = (
                                    protocols.FoldOf(
                                        protocols.Split(repeat, number, validationShare),
                                        learner.ExamplesOf,
                                        cap
                                    ),
                                    repeat * protocols.Folds + number
                                );
                                using var model = learner.Fit(
                                    fold.Training,
                                    fold.Validation,
                                    new Fitting(
                                        SeededRandom.DeriveSeed(fitting.Seed, repeat, number),
                                        fitting.Cancellation
                                    )
                                    {
                                        Progress = progress =>
                                            fitting.Progress(
                                                progress with
                                                {
                                                    Fraction =
                                                        (done + progress.Fraction)
                                                        / (protocols.Repeats * protocols.Folds),
                                                }
                                            ),
                                    }
                                );
                                return Predictions.Of(fold.Test, model.Score(fold.Test, fitting.Cancellation));
                            }),
                    ])
                ),
        ];
}
