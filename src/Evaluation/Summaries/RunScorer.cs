using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Scores a run's predictions. An array has the score by subject, and then that by example.</summary>
/// <param name="resamples">How many draws an interval has.</param>
internal sealed class RunScorer(RunResults stored, int resamples)
{
    /// <summary>Scores the folds of each repeat together, and names the folds that failed.</summary>
    public Score[] ScoreFolds(string protocol, IReadOnlyList<IReadOnlyList<FoldResult>> repeats)
    {
        var folds = repeats.Sum(repeat => repeat.Count);
        var failed = FindFailedFolds(repeats);
        var examples = repeats.Select(stored.ScoredExamples);
        if (protocol == Protocols.AcrossBatches)
            examples = examples.Select(WithinBatches);
        var scores = ScoreExamples(protocol, [.. examples]);
        return Array.ConvertAll(scores, score => score with { Folds = folds, FailedFolds = failed });
    }

    /// <summary>The final model is the one fold that scores a test cohort.</summary>
    public Score[] ScoreTestCohort(FoldResult final)
    {
        FoldResult[] folds = [final];
        return ScoreFolds(Protocols.TestCohort, [folds]);
    }

    private Score[] ScoreExamples(string protocol, List<LabelledScore[]> repeats)
    {
        var plan = stored.Plan;
        var grouping = Grouping.Of(plan.Participants.Subjects, Score.SubjectsOf(repeats));
        return Score.AtBothLevels(protocol, repeats, resamples, plan.Run.Study.Seed, grouping);
    }

    /// <summary>The score by subject alone.</summary>
    public Score ScoreSubjects(string protocol, IEnumerable<LabelledScore[]> repeats)
    {
        var plan = stored.Plan;
        var bySubject = repeats.Select(LabelledScore.BySubject).ToList();
        var grouping = Grouping.Of(plan.Participants.Subjects, Score.SubjectsOf(bySubject));
        return Score.Of(protocol, Score.Subjects, bySubject, resamples, plan.Run.Study.Seed, grouping);
    }

    /// <summary>The same scores, of which an AUC counts only pairs from one batch.</summary>
    public LabelledScore[] WithinBatches(LabelledScore[] scores) =>
        Array.ConvertAll(scores, score => score with { Stratum = stored.Plan.BatchFolds.BatchOf(score.Subject) ?? -1 });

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
