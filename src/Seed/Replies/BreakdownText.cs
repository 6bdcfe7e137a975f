using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using static System.FormattableString;

namespace AdhdEeg.Seed.Replies;

/// <summary>A run's scores by batch and by subgroup, and its outcomes, as text.</summary>
internal static class BreakdownText
{
    /// <summary>The parts that the run has, each followed by an empty line.</summary>
    public static IEnumerable<string> Lines(RunSummary summary)
    {
        var classes = summary.Run.Dataset.Classes;
        List<string> parts = [];
        if (summary.Batches is { } batches)
            parts.Add(BatchWording.Describe(batches));
        if (summary.BatchScores is { } scores)
            parts.Add(BatchTable(scores, classes));
        if (summary.Subgroups.Count > 0)
            parts.Add(SubgroupTable(summary.Subgroups, classes));
        if (summary.Outcomes.Count > 0)
            parts.Add(OutcomeTable(summary.Outcomes, classes));
        return parts.Select(part => part + "\n");
    }

    private static string BatchTable(BatchScores scores, ClassLabels classes)
    {
        List<string[]> rows =
        [
            ["batch", classes.Adhd, classes.Control, "subject-wise", "AUC", "unseen (95 % interval)", "AUC"],
        ];
        foreach (var batch in scores.ByBatch)
        {
            rows.Add([
                Shorten(batch.Name),
                Invariant($"{batch.Adhd}"),
                Invariant($"{batch.Controls}"),
                ReplyText.Percent(batch.SubjectWise.Accuracy),
                ReplyText.Auc(batch.SubjectWise.Auc),
                batch.AcrossBatches is { } across ? Accuracy(across) : "skipped",
                ReplyText.Auc(batch.AcrossBatches?.Auc),
            ]);
        }

        var table = ReplyText.Table(rows);
        if (scores.AucWithin is null)
            return table;
        var within = ReplyText.Auc(scores.AucWithin, scores.AucWithinInterval);
        return $"{table}\nWithin batches, the subject-wise AUC is {within}.";
    }

    private static string SubgroupTable(IEnumerable<SubgroupScore> subgroups, ClassLabels classes)
    {
        List<string[]> rows =
        [
            ["subject-wise, by", classes.Adhd, classes.Control, "accuracy (95 % interval)", "AUC"],
        ];
        foreach (var (column, name, adhd, controls, score) in subgroups)
        {
            var auc = ReplyText.Auc(score.Auc, score.AucInterval);
            rows.Add([
                Shorten($"{column} {name}"),
                Invariant($"{adhd}"),
                Invariant($"{controls}"),
                Accuracy(score),
                auc,
            ]);
        }

        return ReplyText.Table(rows);
    }

    private static string OutcomeTable(IEnumerable<OutcomeCorrelation> outcomes, ClassLabels classes)
    {
        List<string[]> rows =
        [
            ["outcome", "among", "n", "Spearman's rho (95 % interval)"],
        ];
        foreach (var outcome in outcomes)
        {
            var among = outcome.Class is { } diagnosis ? classes.Of(diagnosis) : "all";
            var rho = outcome.Interval is { } range
                ? Invariant($"{outcome.Rho:0.00} ({range.Low:0.00} to {range.High:0.00})")
                : "-";
            rows.Add([outcome.Column, among, Invariant($"{outcome.N}"), rho]);
        }

        return ReplyText.Table(rows);
    }

    /// <summary>A long name would push the figures out of the window. The report and the JSON have it whole.</summary>
    private static string Shorten(string name)
    {
        const int Longest = 28;

        var letters = name.EnumerateRunes().ToList();
        return letters.Count > Longest ? $"{string.Concat(letters.Take(Longest - 1))}…" : name;
    }

    /// <summary>A small group may be given one class by a sound model, so it is not said to have collapsed.</summary>
    private static string Accuracy(Score score) => ReplyText.Accuracy(score with { Collapsed = false });
}
