using System.CommandLine;
using System.Globalization;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>compare</c>: runs side by side, each tested against the first.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        var runs = new Argument<string[]>("runs")
        {
            Description = $"Two or more finished runs, each by {Switches.RunNames}.",
            Arity = new ArgumentArity(1, 1000),
        };
        runs.Validators.Add(given =>
        {
            if (given.Tokens.Count < 2)
                given.AddError("compare needs two or more runs.");
        });
        var command = new Command(
            "compare",
            "Sets runs side by side, with a paired test over the subjects that they share."
        )
        {
            runs,
            Switches.Store,
        };
        command.SetAction(parsed =>
        {
            List<RunSummary> summaries =
            [
                .. parsed.GetRequiredValue(runs).Select(run => new RunSummary(Switches.RunOf(parsed, run))),
            ];
            return new Output(parsed).Show(Compare(summaries));
        });
        return command;
    }

    private static JobOutcome Compare(List<RunSummary> summaries)
    {
        var first = summaries[0];
        var others = summaries[1..];
        var withTestCohorts = others.Where(other =>
            first.Run.TestDataset is not null && other.Run.TestDataset is not null
        );
        List<Comparison> comparisons =
        [
            .. others.Select(other => Comparison.Of(first, other)),
            .. withTestCohorts.Select(other => Comparison.Of(first, other, Protocols.TestCohort)),
        ];
        List<string> warnings = [.. comparisons.Select(each => each.Warning).OfType<string>().Distinct()];

        var note =
            "Each run is set against the first, on the subjects that they share. p is McNemar's, or with repeats a sign test.";
        if (comparisons.Count > 1)
            note += " It is not adjusted for the number of comparisons.";
        var listed = summaries.Select(each => new
        {
            Run = each.Run.Id,
            Cell = each.Best.Name,
            each.Results,
            each.Headline,
        });
        var json = ReplyText.Json(
            new
            {
                Runs = listed,
                comparisons,
                warnings,
            }
        );
        return new JobOutcome(0, $"{ScoresTable(summaries)}\n\n{TestsTable(comparisons)}\n\n{note}", json)
        {
            Warnings = warnings,
        };
    }

    private static string ScoresTable(List<RunSummary> summaries)
    {
        string[] header = ["run", "model", "test", "subjects", "accuracy (95 % interval)", "majority", "AUC"];
        var rows = summaries.SelectMany(run =>
            new[] { run.Headline, run.SubjectWise }
                .Distinct()
                .Select(score =>
                    (string[])
                        [
                            run.Run.Id,
                            run.Best.Name,
                            score.Protocol,
                            Invariant($"{score.N}"),
                            ReplyText.Accuracy(score),
                            ReplyText.Percent(score.MajorityRate),
                            ReplyText.Auc(score.Auc),
                        ]
                )
        );
        return ReplyText.Table([header, .. rows]);
    }

    private static string TestsTable(List<Comparison> comparisons)
    {
        string[] header = ["against the first run", "test", "shared", "accuracy (points)", "p", "AUC (95 % interval)"];
        var rows = comparisons
            .OrderBy(each => each.Protocol != Protocols.TestCohort)
            .Select(each =>
                (string[])
                    [
                        each.Second,
                        each.Protocol,
                        Invariant($"{each.Subjects}"),
                        Subtraction(100 * each.SecondScore?.Accuracy, 100 * each.FirstScore?.Accuracy, "0.0"),
                        each.P is null ? "-" : Invariant($"{each.P:0.0000}"),
                        Subtraction(each.SecondScore?.Auc, each.FirstScore?.Auc, "0.000")
                            + IntervalOf(each.AucInterval),
                    ]
            );
        return ReplyText.Table([header, .. rows]);
    }

    /// <summary>Such as "64.5 - 77.4 = -12.9". The difference is that of the rounded figures, so that the line adds up.</summary>
    private static string Subtraction(double? second, double? first, string format)
    {
        if (second is null || first is null)
            return "-";
        string Text(double value) => value.ToString(format, CultureInfo.InvariantCulture);
        decimal Rounded(double value) => decimal.Parse(Text(value), CultureInfo.InvariantCulture);
        var difference = Rounded(second.Value) - Rounded(first.Value);
        return $"{Text(second.Value)} - {Text(first.Value)} = {difference.ToString($"+{format};-{format};{format}", CultureInfo.InvariantCulture)}";
    }

    private static string IntervalOf(Interval? interval) =>
        interval is null ? "" : Invariant($" ({interval.Low:0.000} to {interval.High:0.000})");
}
