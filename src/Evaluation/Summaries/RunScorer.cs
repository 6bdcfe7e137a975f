using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Scores a run's predictions. Each method gives the score by subject, and then that by example.</summary>
/// <param name="resamples">How many draws an interval has.</param>
internal sealed class RunScorer(RunResults stored, int resamples)
{
    /// <summary>Scores the folds of each repeat together, and names the folds that failed.</summary>
    public Score[] ScoreFolds(string protocol, IReadOnlyList<IReadOnlyList<FoldResult>> repeats)
    {
        var folds = repeats.Sum(repeat => repeat.Count);
        var failed = FindFailedFolds(repeats);
        var scores = ScoreExamples(protocol, [.. repeats.Select(stored.ScoredExamples)]);
        return Array.ConvertAll(scores, score => score with { Folds = folds, FailedFolds = failed });
    }

    /// <summary>The final model is the one fold that scores a test cohort.</summary>
    public Score[] ScoreTestCohort(FoldResult final)
    {
        FoldResult[] folds = [final];
        return ScoreFolds(Protocols.TestCohort, [folds]);
    }

    public Score[] ScoreExamples(string protocol, IReadOnlyList<LabelledScore[]> repeats)
    {
        var plan = stored.Plan;
        var grouping = Grouping.Of(plan.Participants.Subjects, Score.SubjectsOf(repeats));
        return Score.AtBothLevels(protocol, repeats, resamples, plan.Run.Study.Seed, grouping);
    }

    private List<FailedFold> FindFailedFolds(IReadOnlyList<IReadOnlyList<FoldResult>> repeats)
    {
        var failed = new List<FailedFold>();
        foreach (var (repeat, folds) in repeats.Index())
        {
            foreach (var (number, fold) in folds.Index())
            {
                var isNetwork = fold.Details.Curve.Count > 0;
                if (FailedFold.Judge(repeat + 1, number + 1, stored.ScoredExamples([fold]), isNetwork) is { } failure)
                    failed.Add(failure);
            }
        }

        return failed;
    }
}
