using System.Text.Json.Serialization;
using AdhdEeg.Evaluation.Metrics;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>A baseline's subject-wise score, on the run's own folds.</summary>
public sealed record BaselineScore(string Name, IReadOnlyList<string> Inputs, Score Score)
{
    /// <summary>Probabilities that differ by less than this differ only by rounding.</summary>
    private const double SameProbability = 1e-5;

    /// <summary>Each repeat's scores by subject.</summary>
    [JsonIgnore]
    public IReadOnlyList<LabelledScore[]> Subjects { get; init; } = [];

    /// <summary>Each subject's probability, as the mean over repeats.</summary>
    [JsonIgnore]
    public LabelledScore[] MeanSubjects => LabelledScore.BySubject(Subjects.SelectMany(repeat => repeat));

    /// <summary>Whether it gives every subject the same as a model does, and so is that model.</summary>
    internal bool Repeats(LabelledScore[] model) =>
        MeanSubjects
            .Zip(model)
            .All(pair => Math.Abs(pair.First.Probability - pair.Second.Probability) < SameProbability);
}
