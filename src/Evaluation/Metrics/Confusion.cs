using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>A probability of ADHD for an example or a subject, with the truth.</summary>
public readonly record struct LabelledScore(int Subject, bool IsAdhd, double Probability)
{
    public const double Threshold = 0.5;

    /// <summary>Whether the model gave no number, as a diverged network does. The probability is then a half.</summary>
    public bool Unanswered { get; init; }

    public bool Predicted => Probability > Threshold;

    /// <summary>No answer is a wrong answer, in either class.</summary>
    public bool IsRight => !Unanswered && Predicted == IsAdhd;

    public static LabelledScore[] Of(
        Predictions predictions,
        Participants participants,
        IReadOnlyList<Subject>? subjects = null
    ) =>
        [
            .. predictions
                .Recordings.Select(participants.SubjectOf)
                .Zip(predictions.Probabilities, (subject, probability) =>
                {
                    var outcome = new LabelledScore(
                        subject,
                        (subjects ?? participants.Subjects)[subject].IsAdhd,
                        probability
                    );
                    return float.IsNaN(probability)
                        ? outcome with
                        {
                            Probability = Threshold,
                            Unanswered = true,
                        }
                        : outcome;
                }),
        ];

    /// <summary>A subject's score is the mean over its examples that have an answer.</summary>
    public static LabelledScore[] BySubject(IEnumerable<LabelledScore> examples) =>
        [
            .. examples
                .GroupBy(example => example.Subject)
                .OrderBy(own => own.Key)
                .Select(own =>
                {
                    var answered = own.Where(example => !example.Unanswered).DefaultIfEmpty(own.First()).ToList();
                    return answered[0] with { Probability = answered.Average(example => example.Probability) };
                }),
        ];
}

/// <summary>Counts at the threshold, with ADHD as the positive class. A ratio with nothing to divide by is null.</summary>
public readonly record struct Confusion(
    double TruePositives,
    double FalsePositives,
    double FalseNegatives,
    double TrueNegatives
)
{
    internal double Total => TruePositives + FalsePositives + FalseNegatives + TrueNegatives;

    internal double? Accuracy => Ratio(TruePositives + TrueNegatives, Total);

    internal double? Sensitivity => Ratio(TruePositives, TruePositives + FalseNegatives);

    internal double? Specificity => Ratio(TrueNegatives, TrueNegatives + FalsePositives);

    internal double? BalancedAccuracy => (Sensitivity + Specificity) / 2;

    internal double? Precision => Ratio(TruePositives, TruePositives + FalsePositives);

    internal double? F1 => Ratio(2 * TruePositives, 2 * TruePositives + FalsePositives + FalseNegatives);

    public static Confusion Of(IEnumerable<LabelledScore> outcomes) =>
        outcomes.Aggregate(default(Confusion), (sum, outcome) => sum.Plus(
                (outcome.IsAdhd, outcome.IsRight) switch
                {
                    (true, true) => new Confusion(1, 0, 0, 0),
                    (false, false) => new Confusion(0, 1, 0, 0),
                    (true, false) => new Confusion(0, 0, 1, 0),
                    _ => new Confusion(0, 0, 0, 1),
                },
                1
            ));

    internal Confusion Plus(Confusion other, double times) =>
        new(
            TruePositives + times * other.TruePositives,
            FalsePositives + times * other.FalsePositives,
            FalseNegatives + times * other.FalseNegatives,
            TrueNegatives + times * other.TrueNegatives
        );

    private static double? Ratio(double part, double whole) => whole > 0 ? part / whole : null;
}
