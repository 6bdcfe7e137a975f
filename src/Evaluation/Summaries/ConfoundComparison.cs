using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>
/// Whether the model beats a baseline that sees no signal, on the same subject-wise folds. Its properties are keys of
/// the JSON.
/// </summary>
/// <param name="Inputs">What that baseline was fitted on.</param>
/// <param name="AucInterval">The interval of the difference, from resampling the same subjects for both.</param>
public sealed record ConfoundComparison(
    IReadOnlyList<string> Inputs,
    double ModelAuc,
    double ConfoundsAuc,
    Interval AucInterval
)
{
    public double AucDifference => ModelAuc - ConfoundsAuc;

    public bool Beats => AucInterval.Low > 0;

    public string Describe()
    {
        static string Signed(double value) => Invariant($"{value:+0.000;-0.000;0.000}");

        var outcome = Beats ? "beats" : "does not beat";
        var interval = $"{Signed(AucInterval.Low)} to {Signed(AucInterval.High)}";
        return $"On unseen children the model {outcome} the confounds alone ({Prose.List(Inputs)}): "
            + Invariant($"an AUC of {ModelAuc:0.000} against {ConfoundsAuc:0.000}, ")
            + $"a difference of {Signed(AucDifference)} (95 % interval {interval}).";
    }

    /// <param name="model">Each repeat's subject-wise test examples.</param>
    internal static ConfoundComparison? Of(RunPlan plan, IEnumerable<LabelledScore[]> model, BaselineScore confounds)
    {
        var paired = new PairedScores(
            first: [.. confounds.Subjects],
            second: [.. model.Select(LabelledScore.BySubject)],
            plan.Protocols.Grouping
        );
        var study = plan.Run.Study;
        if (paired.AucDifferenceInterval(study.Evaluate.Bootstrap, study.Seed) is not { } interval)
            return null;
        return new ConfoundComparison(
            confounds.Inputs,
            paired.SecondScore.Auc!.Value,
            paired.FirstScore.Auc!.Value,
            interval
        );
    }
}
