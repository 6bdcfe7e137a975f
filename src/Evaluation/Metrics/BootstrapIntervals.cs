namespace AdhdEeg.Evaluation.Metrics;

/// <summary>
/// Percentile intervals of the metrics, from resampling subjects. A subject is drawn with all its examples and
/// repeats, so neither adds to the number of subjects.
/// </summary>
internal static class BootstrapIntervals
{
    public const string Accuracy = "accuracy";
    public const string Auc = "auc";
    public const string Sensitivity = "sensitivity";
    public const string Specificity = "specificity";

    /// <summary>The interval of each metric that is defined, by the metric's name.</summary>
    /// <param name="repeats">Each repeat's scores.</param>
    /// <param name="curves">Each repeat's curve, or none where the AUC needs no interval.</param>
    /// <param name="resamples">How often each subject is drawn, in each resample.</param>
    public static Dictionary<string, Interval> Compute(
        IReadOnlyList<LabelledScore[]> repeats,
        IReadOnlyList<Roc> curves,
        IEnumerable<int[]> resamples
    )
    {
        var subjects = CountBySubject(repeats);
        var confusions = new List<Confusion>();
        var aucs = new List<double?>();
        foreach (var weights in resamples)
        {
            var drawn = default(Confusion);
            foreach (var (subject, counts) in subjects)
                drawn = drawn.Plus(counts, weights[subject]);
            confusions.Add(drawn);
            aucs.Add(curves.Average(curve => curve.Area(weights)));
        }

        var intervals = new Dictionary<string, Interval>();
        Add(Accuracy, confusions.Select(counts => counts.Accuracy));
        Add(Auc, aucs);
        Add(Sensitivity, confusions.Select(counts => counts.Sensitivity));
        Add(Specificity, confusions.Select(counts => counts.Specificity));
        Add("balancedAccuracy", confusions.Select(counts => counts.BalancedAccuracy));
        return intervals;

        void Add(string metric, IEnumerable<double?> resampled)
        {
            if (Interval.Percentile(resampled) is { } interval)
                intervals.Add(metric, interval);
        }
    }

    private static List<(int Subject, Confusion Counts)> CountBySubject(IReadOnlyList<LabelledScore[]> repeats)
    {
        var subjects = repeats.SelectMany(repeat => repeat).GroupBy(score => score.Subject);
        return [.. subjects.Select(subject => (subject.Key, Confusion.Count([.. subject])))];
    }
}
