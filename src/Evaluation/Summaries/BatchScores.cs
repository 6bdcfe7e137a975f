using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>How one batch's subjects were scored.</summary>
/// <param name="SubjectWise">By models that had seen others of the batch.</param>
/// <param name="AcrossBatches">By a model that had seen none of it. Null if the other batches lack a class.</param>
public sealed record BatchScore(string Name, int Adhd, int Controls, Score SubjectWise, Score? AcrossBatches);

/// <summary>A run's scores by batch. Its properties are keys of the JSON.</summary>
/// <param name="AucWithin">
/// The subject-wise AUC over pairs from one batch, which the batch alone cannot raise. Null if there is no such pair.
/// </param>
public sealed record BatchScores(double? AucWithin, Interval? AucWithinInterval, IReadOnlyList<BatchScore> ByBatch)
{
    /// <param name="subjectWise">Each repeat's subject-wise test examples.</param>
    internal static BatchScores Of(RunResults stored, RunScorer scorer, IReadOnlyList<LabelledScore[]> subjectWise)
    {
        var repeats = subjectWise.Select(scorer.WithinBatches).ToList();
        var leftOut = scorer.WithinBatches(stored.ScoredExamples(stored.BatchFolds()));

        BatchScore ScoreBatch(Batch batch, int index)
        {
            LabelledScore[] OfBatch(LabelledScore[] scores) => Array.FindAll(scores, score => score.Stratum == index);

            var seen = scorer.ScoreSubjects(Protocols.SubjectWise, repeats.Select(OfBatch));
            var tested = OfBatch(leftOut);
            var unseen = tested.Length > 0 ? scorer.ScoreSubjects(Protocols.AcrossBatches, [tested]) : null;
            return new BatchScore(batch.Name, batch.Adhd, batch.Controls, seen, unseen);
        }

        var within = scorer.ScoreSubjects(Protocols.SubjectWise, repeats);
        return new BatchScores(within.Auc, within.AucInterval, [.. stored.Plan.Batches!.Groups.Select(ScoreBatch)]);
    }
}
