using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Metrics;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Verdicts;

/// <summary>Weighs a run's scores by subject, by the rules in docs/batches.md.</summary>
/// <param name="SubjectWise">The score on unseen children.</param>
/// <param name="Batches">Null for a run that was finished before the test for batches.</param>
internal sealed record VerdictRules(Score SubjectWise, BatchFindings? Batches)
{
    private const double ChanceAuc = 0.5;

    /// <summary>A score carries over whole if its AUC falls by no more than this.</summary>
    private const double SmallFallOfAuc = 0.1;

    /// <summary>If the accuracy falls by more than this while the AUC holds, the threshold has moved.</summary>
    private const double SmallFallOfAccuracy = 0.15;

    /// <summary>With fewer of a class, resampling cannot show how uncertain an AUC is.</summary>
    private const int FewestOfEachClass = 5;

    public Score? AcrossBatches { get; init; }

    public Score? TestCohort { get; init; }

    /// <summary>Whether the confounds alone score above chance, and the model does not beat them.</summary>
    public bool ConfoundsDoAsWell { get; init; }

    /// <summary>What the score is meant to be about.</summary>
    public string Topic { get; init; } = "ADHD";

    /// <summary>The batches that were left out in turn.</summary>
    public IReadOnlyList<Batch> TestedBatches { get; init; } = [];

    /// <inheritdoc cref="Splitting.BatchFolds.LacksPredictions"/>
    public bool LacksBatchPredictions { get; init; }

    private string OnUnseenChildren => $"{Percent(SubjectWise)} on unseen children";

    private string ConfoundsSentence =>
        $"The confounds alone do as well or better, so this score may not be about {Topic}.";

    public static bool IsAboveChance(Score score) => score.AucInterval?.Low > ChanceAuc;

    /// <summary>The hardest test that has an AUC decides.</summary>
    public Verdict Decide()
    {
        if (TestCohort is { Auc: not null } cohort)
        {
            var smallerClass = Math.Min(cohort.Confusion.Positives, cohort.Confusion.Negatives);
            var verdict = Compare(cohort, "the separate cohort", smallerClass);
            return verdict with { Text = $"{verdict.Text} {DescribeOwnBatches()}" };
        }

        if (AcrossBatches is { Auc: not null } across)
        {
            var paired = TestedBatches.Where(batch => batch.HasBothClasses).ToList();
            var smallerClass = Math.Min(paired.Sum(batch => batch.Adhd), paired.Sum(batch => batch.Controls));
            return Compare(across, "unseen batches", smallerClass);
        }

        return Batches is { Groups.Count: > 0 } batches ? WithUntestedBatches(batches) : WithoutBatches();
    }

    private static string Percent(Score score) => Invariant($"{100 * score.Accuracy:0} %");

    /// <param name="harder">The score on children who were recorded apart from all that the model saw.</param>
    /// <param name="smallerClass">How many of the smaller class its AUC rests on.</param>
    private Verdict Compare(Score harder, string where, double smallerClass)
    {
        var (kind, conclusion) = Judge(harder, smallerClass);
        var isFall = kind != VerdictKind.Chance && SubjectWise.Accuracy - harder.Accuracy > SmallFallOfAccuracy;
        var scores = $"{OnUnseenChildren}, {(isFall ? "but" : "and")} {Percent(harder)} on {where}.";
        if (kind is not (VerdictKind.CarriesOver or VerdictKind.PartlyCarriesOver))
            return new Verdict(kind, $"{scores} {conclusion}");

        // What the named batches do not part carries over from one to the next, and so does a confound such as age.
        if (harder == AcrossBatches && Batches is { DriftsWithin: true })
        {
            var drift = $"The signal drifts within those batches too, so this score may not be about {Topic}.";
            return new Verdict(VerdictKind.Drift, $"{scores} {drift}");
        }

        return ConfoundsDoAsWell
            ? new Verdict(VerdictKind.Confounded, $"{scores} {ConfoundsSentence}")
            : new Verdict(kind, $"{scores} {conclusion}");
    }

    private (VerdictKind Kind, string Conclusion) Judge(Score harder, double smallerClass)
    {
        if (smallerClass < FewestOfEachClass)
            return (VerdictKind.Unproven, $"Too few of each class were compared there to tell if it is about {Topic}.");
        if (IsAboveChance(harder))
            return JudgeAboveChance(harder);
        if (!IsAboveChance(SubjectWise))
            return (
                VerdictKind.Chance,
                $"Neither AUC is clearly above chance, so this score shows nothing about {Topic}."
            );
        if (harder.AucInterval?.High < SubjectWise.Auc)
            return (VerdictKind.DoesNotCarryOver, $"This score is probably not about {Topic}.");
        return (VerdictKind.Unproven, $"Chance cannot be ruled out there, so this score may not be about {Topic}.");
    }

    private (VerdictKind Kind, string Conclusion) JudgeAboveChance(Score harder)
    {
        if (SubjectWise.Auc - harder.Auc > SmallFallOfAuc)
        {
            var fall = Invariant($"the AUC falls from {SubjectWise.Auc:0.00} to {harder.Auc:0.00}");
            return (VerdictKind.PartlyCarriesOver, $"Only part of the score carries over: {fall}.");
        }

        if (SubjectWise.Accuracy - harder.Accuracy <= SmallFallOfAccuracy)
            return (VerdictKind.CarriesOver, "The score carries over.");
        var ranking = Invariant($"The score carries over as a ranking, with an AUC of {harder.Auc:0.00}");
        return (VerdictKind.CarriesOver, $"{ranking}, but its threshold must be set anew.");
    }

    private Verdict WithUntestedBatches(BatchFindings batches)
    {
        var kind = batches.CoincideWithClasses ? VerdictKind.Inseparable : VerdictKind.Unproven;
        var doubt = $"This score may be about the batch, and not about {Topic}.";
        return new Verdict(kind, $"{OnUnseenChildren}. {DescribeOwnBatches()} {doubt}");
    }

    private Verdict WithoutBatches()
    {
        var search = DescribeOwnBatches();
        if (!IsAboveChance(SubjectWise))
            return new Verdict(
                VerdictKind.Chance,
                $"{OnUnseenChildren}, with an AUC that is not clearly above chance. {search}"
            );
        if (ConfoundsDoAsWell)
            return new Verdict(VerdictKind.Confounded, $"{OnUnseenChildren}. {ConfoundsSentence} {search}");

        var kind = Batches switch
        {
            null or { P: null } => VerdictKind.NotTested,
            { Drifts: true } => VerdictKind.Drift,
            _ => VerdictKind.NothingFound,
        };
        return new Verdict(kind, $"{OnUnseenChildren}. {search}");
    }

    /// <summary>What is known of batches in the cohort that the model learnt from.</summary>
    private string DescribeOwnBatches() =>
        Batches switch
        {
            null => "The run was finished before the test for hidden batches, which adhdeeg resume adds.",
            { CoincideWithClasses: true } => BatchWording.Inseparable,
            { Groups.Count: var count } when LacksBatchPredictions =>
                $"The cohort has {count} batches, and no predictions were given for the folds across them.",
            { Groups.Count: > 0 } when AcrossBatches is { Auc: not null } across =>
                $"Across the batches of its own cohort, it scores {Percent(across)}.",
            { Groups.Count: > 0 } => "No batch with both classes could be left out, since the others lack a class.",
            { P: null } => BatchWording.TooFew,
            { Drifts: true } => "The signal drifts with the order of recording, so the score may partly be about that.",
            _ => "No hidden batches were found, but that does not rule them out.",
        };
}
