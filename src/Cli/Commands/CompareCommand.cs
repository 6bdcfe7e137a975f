using System.CommandLine;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Seed.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>compare</c>: runs side by side, each tested against the first.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        var runs = new Argument<string[]>("runs") { Description = "Two or more finished runs.", Arity = new ArgumentArity(2, 1000) };
        var command = new Command("compare", "Sets runs side by side, with a paired test over the subjects that they share.") { runs, Switches.Store };
        command.SetAction(parsed =>
        {
            List<RunSummary> summaries = [.. parsed.GetRequiredValue(runs).Select(run => new RunSummary(Switches.RunOf(parsed, run)))];
            List<Comparison> comparisons = [.. summaries.Skip(1).Select(other => Comparison.Of(summaries[0], other))];
            var scores = Outcomes.Table([["run", "model", "subjects", "accuracy (95 % interval)", "majority", "AUC"], .. summaries.Select(each => (string[])
                [each.Run.Id, each.Best.Name, Invariant($"{each.Results[0].N}"), Outcomes.Accuracy(each.Results[0]), Outcomes.Percent(each.Results[0].MajorityRate), Outcomes.Auc(each.Results[0].Auc)])]);
            var tests = Outcomes.Table([[$"less {summaries[0].Run.Id}", "shared", "accuracy", "McNemar p", "AUC (95 % interval)"], .. comparisons.Select(each => (string[])
            [
                each.Second, Invariant($"{each.Subjects}"), each.Subjects == 0 ? "-" : Invariant($"{100 * each.AccuracyDifference:+0.0;-0.0;0.0} points"), each.P is null ? "-" : Invariant($"{each.P:0.0000}"),
                each.AucInterval is { } interval ? Invariant($"{each.AucDifference:+0.000;-0.000;0.000} ({interval.Low:0.000} to {interval.High:0.000})") : "-",
            ])]);
            var note = $"Subjects are matched by name and class, and scored by their mean over repeats.{(comparisons.Count > 1 ? " The p values are not adjusted for the number of comparisons." : "")}";
            return new Output(parsed).Show($"{scores}\n\n{tests}\n\n{note}", new { Runs = summaries.Select(each => new { Run = each.Run.Id, Cell = each.Best.Name, each.Results }), comparisons });
        });
        return command;
    }
}
