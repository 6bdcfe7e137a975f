using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The scores of one cell of a sweep.</summary>
public sealed record CellScores(string Cell, IReadOnlyList<Score> Results, double FitSeconds, double ScoreSeconds);

/// <summary>A baseline's subject-wise score, on the run's own folds.</summary>
public sealed record BaselineScore(string Name, IReadOnlyList<string> Inputs, Score Score);

/// <summary>How often shuffled diagnoses scored as well: p = (b + 1) / (n + 1).</summary>
public sealed record PermutationTest(double Auc, double P, IReadOnlyList<double> ShuffledAucs);

/// <summary>All that is said of a finished run, in the terminal, in JSON and in its report.</summary>
public sealed class RunSummary
{
    public RunSummary(RunResults stored)
    {
        var (plan, settings) = (stored.Plan, stored.Plan.Run.Study.Evaluate);
        Score[] Scores(string protocol, IReadOnlyList<Outcome[]> repeats) => Score.AtBothLevels(protocol, repeats, settings.Bootstrap, plan.Run.Study.Seed);
        (Stored, Best) = (stored, plan.Cells[stored.Final.Cell]);
        Cells = [.. plan.Cells.Select(cell =>
        {
            var (first, published) = (stored.Folds(cell.Index, 0), stored.PublishedFolds(cell.Index));
            var leaky = published.Count == 0 ? [] : Scores(Protocols.Published, [stored.Outcomes(published)]).Select(score => score with { Leak = LeakOf(cell.Study) });
            return new CellScores(cell.Name, [.. Scores(Protocols.SubjectWise, stored.SubjectWise(cell.Index)), .. leaky], first.Average(fold => fold.FitSeconds), first.Average(fold => fold.ScoreSeconds));
        })];
        Outcomes = plan.IsNested ? stored.Nested() : stored.SubjectWise(Best.Index);
        Results =
        [
            .. plan.IsNested ? Scores(Protocols.SubjectWise, Outcomes) : Cells[Best.Index].Results.Take(2),
            .. Cells[Best.Index].Results.Skip(2),
            .. plan.Run.TestDataset is null ? [] : Scores(Protocols.TestCohort, [stored.Outcomes([stored.Final])]),
        ];
        Baselines = [.. plan.Stages[1].Where(unit => unit.Kind == UnitKind.Baseline).Select(unit => (Name: BaselineNames.All[unit.Number], Result: stored.Read<BaselineResult>(unit)))
            .Where(each => each.Result.Repeats.Count > 0)
            .Select(each => new BaselineScore(each.Name, each.Result.Inputs, Scores(Protocols.SubjectWise, [.. each.Result.Repeats.Select(repeat => Outcome.Of(repeat, plan.Participants))])[0]))];

        List<double> shuffled = [.. plan.Stages[2].Where(unit => unit.Kind == UnitKind.Permutation).Select(unit => stored.Read<PermutationResult>(unit).Auc)];
        var auc = Cells[Best.Index].Results[0].Auc ?? 0.5;
        Permutation = shuffled.Count == 0 ? null : new PermutationTest(auc, (shuffled.Count(other => other >= auc - 1e-12) + 1.0) / (shuffled.Count + 1), shuffled);
        Findings = Audit.Of([.. plan.Run.Dataset.Recordings.Select(AuditedRecording.Of)]);
    }

    public RunResults Stored { get; }

    public Run Run => Stored.Plan.Run;

    /// <summary>The cell of the final model.</summary>
    public Cell Best { get; }

    public IReadOnlyList<CellScores> Cells { get; }

    /// <summary>The headline's test examples in each repeat.</summary>
    public IReadOnlyList<Outcome[]> Outcomes { get; }

    /// <summary>The subject-wise score by subject comes first. It is the headline.</summary>
    public IReadOnlyList<Score> Results { get; }

    public IReadOnlyList<BaselineScore> Baselines { get; }

    public PermutationTest? Permutation { get; }

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Each subject's headline probability, as the mean over repeats.</summary>
    public Outcome[] SubjectOutcomes => Outcome.BySubject(Outcomes.SelectMany(Outcome.BySubject));

    /// <summary>What the published protocol leaks, or null if it leaks nothing or was not run.</summary>
    public string? Leak => Results.Select(score => score.Leak).FirstOrDefault(leak => leak is not null);

    private static string? LeakOf(Study study) => (study.Evaluate.Published.Split, ModelInputs.UsesSignal(study.Model) ? study.Evaluate.Published.Embedding ?? "joint" : null) switch
    {
        (_, "by-class") => "each class has a map of its own, so a test subject's diagnosis decides what the network sees",
        (not "subject-folds", _) => "each child is in both the training and the test set, so the model can score by recognising children",
        (_, "joint") => "the test subjects' signals shape the embedding, though their labels do not",
        _ => null,
    };
}
