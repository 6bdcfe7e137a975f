namespace AdhdEeg.Evaluation.Metrics;

public enum FoldFault
{
    /// <summary>The model says the same of everyone.</summary>
    Collapsed,

    /// <summary>The model gives NaN.</summary>
    Diverged,
}

/// <summary>A fold whose model learnt nothing. Pooling the folds would hide it.</summary>
/// <param name="Repeat">Its repeat, from 1.</param>
/// <param name="Fold">Its number, from 1.</param>
/// <param name="Fault">What went wrong.</param>
/// <param name="Lowest">The lowest probability of its test subjects.</param>
/// <param name="Highest">The highest.</param>
public sealed record FailedFold(int Repeat, int Fold, FoldFault Fault, double Lowest, double Highest)
{
    /// <summary>A network that ignores its input stays within this. A classifier with a strong penalty may rank well in less.</summary>
    private const double NetworkSpread = 0.02,
        ClassifierSpread = 1e-6;

    /// <summary>With fewer of a class, naming the other for all is an ordinary mistake.</summary>
    private const int LeastOfAClass = 2;

    /// <summary>The fold as a failure, or null if it is sound.</summary>
    public static FailedFold? Judge(int repeat, int fold, IReadOnlyList<LabelledScore> examples, bool isNetwork)
    {
        var subjects = LabelledScore.BySubject(examples);
        var lowest = subjects.Min(subject => subject.Probability);
        var highest = subjects.Max(subject => subject.Probability);
        FailedFold As(FoldFault fault) => new(repeat, fold, fault, lowest, highest);
        if (examples.Any(example => example.Unanswered))
            return As(FoldFault.Diverged);

        var smallerClass = Math.Min(
            subjects.Count(subject => subject.IsAdhd),
            subjects.Count(subject => !subject.IsAdhd)
        );
        var namesOneClass =
            smallerClass >= LeastOfAClass && subjects.DistinctBy(subject => subject.Predicted).Count() == 1;
        var isFlat = smallerClass > 0 && highest - lowest < (isNetwork ? NetworkSpread : ClassifierSpread);

        // A fold of one class, as when one subject is left out, shows a dead network by every example's being near a half.
        var isUndecided =
            isNetwork
            && examples.Count > 1
            && examples.All(example => Math.Abs(example.Probability - LabelledScore.Threshold) < NetworkSpread / 2);
        return namesOneClass || isFlat || isUndecided ? As(FoldFault.Collapsed) : null;
    }
}
