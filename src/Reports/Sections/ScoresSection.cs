using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections.Scores;

namespace AdhdEeg.Reports.Sections;

/// <summary>Every metric in tables, and the subject-wise predictions drawn in several ways.</summary>
internal static class ScoresSection
{
    public static IEnumerable<Block> Build(ReportInput input)
    {
        var summary = input.Summary;
        foreach (var table in MetricsTable.Build(input))
            yield return table;
        if (summary.Cells.Count > 1)
            yield return SweepTable.Build(input);

        yield return RocFigure.Build(input);
        yield return ConfusionFigure.Build(summary.ScoredSubjects, input.Plan.Protocols.Repeats, input.Labels);
        yield return ScoreFigures.RankedSubjects(input);
        yield return ScoreFigures.Calibration(summary.ScoredSubjects, input.Labels);

        // A fold of one subject has no scores of its own.
        if (!input.Plan.Protocols.LeavesOneOut)
            yield return FoldsFigure.Build(input);
        if (summary.Permutation is { } test)
            yield return ScoreFigures.AgainstChance(test);

        foreach (var block in SubgroupBlocks.Build(input).Concat(OutcomeBlocks.Build(input)))
            yield return block;
    }
}
