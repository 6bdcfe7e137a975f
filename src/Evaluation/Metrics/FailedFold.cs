namespace AdhdEeg.Evaluation.Metrics;

/// <summary>How a fold's model can fail to learn.</summary>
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
    /// <summary>The probabilities of a network that ignores its input span less than this.</summary>
    private const double NetworkSpread = 0.02;

    /// <summary>A classifier with a strong penalty may rank well within a far smaller span than a network.</summary>
    private const double ClassifierSpread = 1e-6;

    /// <summary>With fewer of a class, naming the other for all is an ordinary mistake.</summary>
    private const int FewestOfEachClass = 2;

    /// <summary>The fold as a failure, or null if it is sound.</summary>
    public static FailedFold? Judge(int repeat, int fold, IReadOnlyList<LabelledScore> examples, bool isNetwork)
    {
        var subjects = LabelledScore.BySubject(examples);
        var lowest = subjects.Min(subject => subject.Probability);
        var highest = subjects.Max(subject => subject.Probability);
        if (examples.Any(example => example.Unanswered))
            return new FailedFold(repeat, fold, FoldFault.Diverged, lowest, highest);

        var adhdCount = subjects.Count(subject => subject.IsAdhd);
        var smallerClass = Math.Min(adhdCount, subjects.Length - adhdCount);
        var namesOneClass = smallerClass >= FewestOfEachClass && Score.PredictsOneClass(subjects);
        var leastSpread = isNetwork ? NetworkSpread : ClassifierSpread;
        var isFlat = smallerClass > 0 && highest - lowest < leastSpread;

        // A fold of one class, as when one subject is left out, has only this sign of a dead network.
        var isUndecided = isNetwork && examples.Count > 1 && examples.All(IsNearThreshold);
        if (namesOneClass || isFlat || isUndecided)
            return new FailedFold(repeat, fold, FoldFault.Collapsed, lowest, highest);
        return null;
    }

    private static bool IsNearThreshold(LabelledScore example) =>
        Math.Abs(example.Probability - LabelledScore.Threshold) < NetworkSpread / 2;
}
