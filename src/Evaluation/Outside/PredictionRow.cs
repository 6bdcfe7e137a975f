namespace AdhdEeg.Evaluation.Outside;

/// <summary>One row of a table of predictions. Text that the row does not give is empty.</summary>
/// <param name="Repeat">Counts from 1, as the table does.</param>
/// <param name="Fold">Counts from 1.</param>
/// <param name="Probability">Of the positive class.</param>
public sealed record PredictionRow(string Protocol, int Repeat, int Fold, string Subject, float Probability)
{
    public required string Class { get; init; }

    public required string Recording { get; init; }

    public required int? Segment { get; init; }

    public required string Electrode { get; init; }
}
