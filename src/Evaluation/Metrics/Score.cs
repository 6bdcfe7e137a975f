using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>The metrics of one protocol at one level, as the mean over repeats. An undefined one is null.</summary>
/// <param name="Protocol">How the data was split.</param>
/// <param name="Level">Whether subjects or examples are counted.</param>
/// <param name="N">How many, in one repeat.</param>
/// <param name="Accuracy">The share that is on the right side of 0.5.</param>
/// <param name="AccuracyInterval">
/// Wilson's for subjects, widened to that of resampling any families. For examples, that of resampling their subjects.
/// </param>
/// <param name="Auc">The area under the ROC curve.</param>
public sealed record Score(
    string Protocol,
    string Level,
    int N,
    double Accuracy,
    Interval AccuracyInterval,
    double? Auc
)
{
    /// <summary>The <see cref="Level"/> at which each subject counts once.</summary>
    public const string Subjects = "subject";

    /// <summary>The <see cref="Level"/> at which each example counts once.</summary>
    public const string Examples = "example";

    /// <summary>Intervals from resampling subjects, by metric.</summary>
    public IReadOnlyDictionary<string, Interval> Bootstrap { get; init; } = new Dictionary<string, Interval>();

    /// <summary>The accuracy of always naming the larger class.</summary>
    public double MajorityRate { get; init; }

    /// <summary>
    /// From resampling subjects, widened to cover Newcombe's. The AUC over examples has none.
    /// </summary>
    public Interval? AucInterval { get; init; }

    public double? Sensitivity { get; init; }

    /// <summary>Made as <see cref="AccuracyInterval"/> is.</summary>
    public Interval? SensitivityInterval { get; init; }

    public double? Specificity { get; init; }

    /// <inheritdoc cref="SensitivityInterval"/>
    public Interval? SpecificityInterval { get; init; }

    public double? Precision { get; init; }

    public double? FalseDiscoveryRate => 1 - Precision;

    public double? F1 { get; init; }

    public double? BalancedAccuracy { get; init; }

    /// <summary>The mean squared error of the probabilities.</summary>
    public double Brier { get; init; }

    /// <summary>Whether the model predicted one class for everything.</summary>
    public bool Collapsed { get; init; }

    /// <summary>How many models were fitted, over all repeats. It is 0 for a baseline, which is not judged.</summary>
    public int Folds { get; init; }

    /// <summary>Those of them that collapsed or diverged.</summary>
    public IReadOnlyList<FailedFold> FailedFolds { get; init; } = [];

    /// <summary>What must be said beside the accuracy, such as "1 of 5 folds collapsed". Null if nothing.</summary>
    public string? Trouble
    {
        get
        {
            if (FailedFolds.Count == 0)
                return Collapsed ? "collapsed" : null;
            var faults = FailedFolds.CountBy(fold => fold.Fault);
            return string.Join(", ", faults.Select(fault => DescribeFault(fault.Key, fault.Value)));
        }
    }

    public Confusion Confusion { get; init; }

    /// <summary>What this protocol lets a model see that it should not, or null.</summary>
    public string? Leak { get; init; }

    /// <summary>Scores each repeat's examples by subject, and then one by one.</summary>
    public static Score[] AtBothLevels(
        string protocol,
        IReadOnlyList<LabelledScore[]> repeats,
        int resamples,
        long seed,
        Grouping? grouping = null
    )
    {
        var bySubject = repeats.Select(LabelledScore.BySubject).ToList();
        return
        [
            Of(protocol, Subjects, bySubject, resamples, seed, grouping),
            Of(protocol, Examples, repeats, resamples, seed, grouping),
        ];
    }

    /// <summary>Works out every metric.</summary>
    /// <param name="protocol">How the data was split.</param>
    /// <param name="level">Whether <paramref name="repeats"/> hold subjects or examples.</param>
    /// <param name="repeats">Each repeat's probabilities.</param>
    /// <param name="resamples">How many draws an interval has.</param>
    /// <param name="seed">Decides the draws.</param>
    /// <param name="grouping">The groups of the scored subjects. Without it, they are independent.</param>
    public static Score Of(
        string protocol,
        string level,
        IReadOnlyList<LabelledScore[]> repeats,
        int resamples,
        long seed,
        Grouping? grouping = null
    )
    {
        var count = repeats[0].Length;
        var confusions = repeats.Select(Confusion.Count).ToList();
        var meanCounts = Confusion.Mean(confusions);
        var accuracy = confusions.Average(counts => counts.Accuracy) ?? 0;
        var adhdShare = meanCounts.Positives / meanCounts.Total;
        var curves = repeats.Select(repeat => new Roc(repeat)).ToList();
        var auc = curves.Average(curve => curve.Area());

        grouping ??= Grouping.Ungrouped(SubjectsOf(repeats));
        var resampledCurves = level == Subjects ? curves : [];
        var bootstrap = BootstrapIntervals.Compute(repeats, resampledCurves, grouping.Resamples(resamples, seed));
        var hasFamilies = grouping.Kind == GroupingKind.Families;

        Interval? IntervalOf(string metric, double? share, double counted)
        {
            var resampled = bootstrap.GetValueOrDefault(metric);
            if (share is null || level != Subjects)
                return resampled;
            var wilson = Interval.Wilson(share.Value, (int)Math.Round(counted));
            return hasFamilies && resampled is not null ? wilson.Covering(resampled) : wilson;
        }

        var interval = IntervalOf(BootstrapIntervals.Accuracy, accuracy, count)!;
        return new Score(protocol, level, count, accuracy, interval, auc)
        {
            Bootstrap = bootstrap,
            AucInterval = IntervalOfAuc(auc, bootstrap.GetValueOrDefault(BootstrapIntervals.Auc), meanCounts),
            MajorityRate = Math.Max(adhdShare, 1 - adhdShare),
            Sensitivity = meanCounts.Sensitivity,
            SensitivityInterval = IntervalOf(
                BootstrapIntervals.Sensitivity,
                meanCounts.Sensitivity,
                meanCounts.Positives
            ),
            Specificity = meanCounts.Specificity,
            SpecificityInterval = IntervalOf(
                BootstrapIntervals.Specificity,
                meanCounts.Specificity,
                meanCounts.Negatives
            ),
            Precision = confusions.Average(counts => counts.Precision),
            F1 = confusions.Average(counts => counts.F1),
            BalancedAccuracy = meanCounts.BalancedAccuracy,
            Brier = repeats.Average(MeanSquaredError),
            Collapsed = repeats.All(PredictsOneClass),
            Confusion = meanCounts,
        };
    }

    /// <summary>The subjects that were scored, ascending.</summary>
    public static IEnumerable<int> SubjectsOf(IReadOnlyList<LabelledScore[]> repeats) =>
        repeats.SelectMany(repeat => repeat).Select(score => score.Subject).Distinct().Order();

    internal static bool PredictsOneClass(LabelledScore[] scores) =>
        scores.DistinctBy(score => score.Predicted).Count() == 1;

    /// <summary>
    /// Resamples of a small class, or of classes that hardly overlap, vary less than new subjects would.
    /// </summary>
    private static Interval? IntervalOfAuc(double? auc, Interval? resampled, Confusion counts) =>
        auc is null ? null : resampled?.Covering(Interval.Newcombe(auc.Value, counts.Positives, counts.Negatives));

    private static double MeanSquaredError(LabelledScore[] scores) =>
        scores.Average(score => Math.Pow(score.Probability - (score.IsAdhd ? 1 : 0), 2));

    private string DescribeFault(FoldFault fault, int folds)
    {
        var verb = fault.ToString().ToLowerInvariant();
        return folds == Folds ? verb : $"{folds} of {Folds} folds {verb}";
    }
}
