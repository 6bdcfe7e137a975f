using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>The metrics of one protocol at one level, as the mean over repeats. A metric that is not defined is null.</summary>
/// <param name="Protocol">How the data was split.</param>
/// <param name="Level">Whether subjects or examples are counted.</param>
/// <param name="N">How many, in one repeat.</param>
/// <param name="Accuracy">The share that is on the right side of 0.5.</param>
/// <param name="AccuracyInterval">Wilson's for subjects, widened to that of resampling any families. For examples, that of resampling their subjects.</param>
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
    public const string Subjects = "subject",
        Examples = "example";

    /// <summary>Intervals from resampling subjects, by metric.</summary>
    public IReadOnlyDictionary<string, Interval> Bootstrap { get; init; } = new Dictionary<string, Interval>();

    /// <summary>The accuracy of always naming the larger class.</summary>
    public double MajorityRate { get; init; }

    public double? Sensitivity { get; init; }

    public double? Specificity { get; init; }

    public double? Precision { get; init; }

    public double? FalseDiscoveryRate => 1 - Precision;

    public double? F1 { get; init; }

    public double? BalancedAccuracy { get; init; }

    /// <summary>The mean squared error of the probabilities.</summary>
    public double Brier { get; init; }

    /// <summary>Whether the model predicted one class for everything.</summary>
    public bool Collapsed { get; init; }

    /// <summary>How many models were fitted for it, over all repeats. It is 0 where they are not judged, as for a baseline.</summary>
    public int Folds { get; init; }

    /// <summary>Those of them that collapsed or diverged.</summary>
    public IReadOnlyList<FailedFold> FailedFolds { get; init; } = [];

    /// <summary>What must be said beside the accuracy, such as "1 of 5 folds collapsed". Null if nothing.</summary>
    public string? Trouble
    {
        get
        {
            var byFault = FailedFolds
                .CountBy(fold => fold.Fault)
                .Select(fault => (Word: fault.Key.ToString().ToLowerInvariant(), Count: fault.Value))
                .ToList();
            if (byFault.Count == 0)
                return Collapsed ? "collapsed" : null;
            return string.Join(
                ", ",
                byFault.Select(fault =>
                    fault.Count == Folds ? fault.Word : $"{fault.Count} of {Folds} folds {fault.Word}"
                )
            );
        }
    }

    public Confusion Confusion { get; init; }

    /// <summary>What this protocol lets a model see that it should not, or null.</summary>
    public string? Leak { get; init; }

    /// <summary>Scores each repeat's examples by subject, and one by one.</summary>
    public static Score[] AtBothLevels(
        string protocol,
        IReadOnlyList<LabelledScore[]> repeats,
        int resamples,
        long seed,
        Grouping? grouping = null
    ) =>
        [
            Of(protocol, Subjects, [.. repeats.Select(LabelledScore.BySubject)], resamples, seed, grouping),
            Of(protocol, Examples, repeats, resamples, seed, grouping),
        ];

    /// <param name="protocol">How the data was split.</param>
    /// <param name="level">What the outcomes are of.</param>
    /// <param name="repeats">Each repeat's outcomes.</param>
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
        grouping ??= Grouping.Ungrouped(SubjectsOf(repeats));
        var each = repeats.Select(Confusion.Of).ToList();
        var rocs = repeats.Select(outcomes => new Roc(outcomes)).ToList();
        var mean = each.Aggregate(default(Confusion), (sum, counts) => sum.Plus(counts, 1.0 / each.Count));
        var bootstrap = Resample(repeats, level == Subjects ? rocs : [], grouping.Resamples(resamples, seed));
        var (accuracy, adhdShare) = (
            each.Average(counts => counts.Accuracy) ?? 0,
            (mean.TruePositives + mean.FalseNegatives) / mean.Total
        );
        var interval = level == Subjects ? Interval.Wilson(accuracy, repeats[0].Length) : bootstrap["accuracy"];
        if (grouping.Kind == GroupingKind.Families)
            interval = interval.Covering(bootstrap["accuracy"]);
        return new Score(protocol, level, repeats[0].Length, accuracy, interval, rocs.Average(roc => roc.Area()))
        {
            Bootstrap = bootstrap,
            MajorityRate = Math.Max(adhdShare, 1 - adhdShare),
            Sensitivity = mean.Sensitivity,
            Specificity = mean.Specificity,
            Precision = each.Average(counts => counts.Precision),
            F1 = each.Average(counts => counts.F1),
            BalancedAccuracy = mean.BalancedAccuracy,
            Brier = repeats.Average(outcomes =>
                outcomes.Average(outcome => Math.Pow(outcome.Probability - (outcome.IsAdhd ? 1 : 0), 2))
            ),
            Collapsed = repeats.All(outcomes => outcomes.DistinctBy(outcome => outcome.Predicted).Count() == 1),
            Confusion = mean,
        };
    }

    /// <summary>The subjects that have an outcome, ascending.</summary>
    public static IEnumerable<int> SubjectsOf(IReadOnlyList<LabelledScore[]> repeats) =>
        repeats.SelectMany(outcomes => outcomes).Select(outcome => outcome.Subject).Distinct().Order();

    /// <summary>A subject is drawn with all its examples and repeats, so neither adds to the number of subjects.</summary>
    private static Dictionary<string, Interval> Resample(
        IReadOnlyList<LabelledScore[]> repeats,
        List<Roc> rocs,
        IEnumerable<int[]> resamples
    )
    {
        var counts = repeats
            .SelectMany(outcomes => outcomes)
            .GroupBy(outcome => outcome.Subject)
            .OrderBy(own => own.Key)
            .Select(own => (Subject: own.Key, Counts: Confusion.Of(own)))
            .ToList();
        var drawn = resamples
            .Select(weights =>
                (
                    Counts: counts.Aggregate(default(Confusion), (sum, own) =>
                        sum.Plus(own.Counts, weights[own.Subject])
                    ),
                    Auc: rocs.Average(roc => roc.Area(weights))
                )
            )
            .ToList();
        (string Name, Interval? Interval)[] intervals =
        [
            ("accuracy", Interval.Percentile(drawn.Select(one => one.Counts.Accuracy))),
            ("auc", Interval.Percentile(drawn.Select(one => one.Auc))),
            ("sensitivity", Interval.Percentile(drawn.Select(one => one.Counts.Sensitivity))),
            ("specificity", Interval.Percentile(drawn.Select(one => one.Counts.Specificity))),
            ("balancedAccuracy", Interval.Percentile(drawn.Select(one => one.Counts.BalancedAccuracy))),
        ];
        return intervals
            .Where(metric => metric.Interval is not null)
            .ToDictionary(metric => metric.Name, metric => metric.Interval!);
    }
}
