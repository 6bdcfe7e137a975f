using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Resolution;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Subgroups;

/// <summary>How the subject-wise probability follows an outcome. Its properties are keys of the JSON.</summary>
/// <param name="Class">
/// The class that it is within, or null for everyone. Over everyone, the diagnosis alone gives a correlation.
/// </param>
/// <param name="N">The subjects who have both a score and a value.</param>
/// <param name="Rho">Spearman's correlation, or null with too few subjects or a constant.</param>
public sealed record OutcomeCorrelation(string Column, Diagnosis? Class, int N, double? Rho)
{
    private const int FewestSubjects = 4;

    public Interval? Interval => Rho is { } rho ? Interval.OfSpearman(rho, N) : null;

    /// <summary>The columns that <c>evaluate.outcomes</c> names.</summary>
    public static List<TableColumn> ColumnsOf(RunPlan plan) =>
        [.. plan.Run.Study.Evaluate.Outcomes.Select(plan.Participants.Column).OfType<TableColumn>().Distinct()];

    /// <summary>For each outcome that is a number: over everyone, and then within each class.</summary>
    internal static List<OutcomeCorrelation> All(RunPlan plan, LabelledScore[] subjects)
    {
        var correlations = new List<OutcomeCorrelation>();
        foreach (var column in ColumnsOf(plan).Where(column => column.IsQuantity))
        {
            var known = subjects
                .Where(score => !score.Unanswered && column.Numbers[score.Subject] is not null)
                .ToList();
            correlations.Add(Of(column, within: null, known));
            correlations.Add(Of(column, Diagnosis.Adhd, known.FindAll(score => score.IsAdhd)));
            correlations.Add(Of(column, Diagnosis.Control, known.FindAll(score => !score.IsAdhd)));
        }

        return correlations;
    }

    private static OutcomeCorrelation Of(TableColumn column, Diagnosis? within, List<LabelledScore> subjects)
    {
        var probabilities = subjects.Select(score => score.Probability);
        var values = subjects.Select(score => column.Numbers[score.Subject]!.Value);
        var rho = subjects.Count < FewestSubjects ? double.NaN : Correlation.Spearman(probabilities, values);
        return new OutcomeCorrelation(
            column.Name,
            within,
            subjects.Count,
            double.IsFinite(rho) ? Math.Clamp(rho, -1, 1) : null
        );
    }
}
