using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>A probability of ADHD for an example or a subject, with the truth.</summary>
public readonly record struct LabelledScore(int Subject, bool IsAdhd, double Probability)
{
    public const double Threshold = 0.5;

    /// <summary>Whether the model gave no number, as a diverged network does. The probability is then a half.</summary>
    public bool Unanswered { get; init; }

    /// <summary>An AUC counts only pairs from one stratum, such as a batch. Usually all are in the same.</summary>
    public int Stratum { get; init; }

    /// <summary>Whether the model says ADHD.</summary>
    public bool Predicted => Probability > Threshold;

    /// <summary>No answer is a wrong answer, in either class.</summary>
    public bool IsRight => !Unanswered && Predicted == IsAdhd;

    /// <summary>Gives each prediction its subject and its class.</summary>
    /// <param name="subjects">The subjects with shuffled classes, in a permutation test.</param>
    public static LabelledScore[] Of(
        Predictions predictions,
        Participants participants,
        IReadOnlyList<Subject>? subjects = null
    )
    {
        subjects ??= participants.Subjects;
        var examples = new LabelledScore[predictions.Recordings.Length];
        for (var example = 0; example < examples.Length; example++)
        {
            var subject = participants.SubjectOf(predictions.Recordings[example]);
            var isAdhd = subjects[subject].IsAdhd;
            var probability = predictions.Probabilities[example];
            examples[example] = float.IsNaN(probability)
                ? new LabelledScore(subject, isAdhd, Threshold) { Unanswered = true }
                : new LabelledScore(subject, isAdhd, probability);
        }

        return examples;
    }

    /// <summary>One score for each subject, ascending: the mean over its examples that have an answer.</summary>
    public static LabelledScore[] BySubject(IEnumerable<LabelledScore> examples)
    {
        var subjects = examples.GroupBy(example => example.Subject).OrderBy(subject => subject.Key);
        return [.. subjects.Select(Mean)];
    }

    private static LabelledScore Mean(IEnumerable<LabelledScore> examples)
    {
        var answered = examples.Where(example => !example.Unanswered).ToList();
        if (answered.Count == 0)
            return examples.First();
        return answered[0] with { Probability = answered.Average(example => example.Probability) };
    }
}
