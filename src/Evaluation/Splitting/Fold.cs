namespace AdhdEeg.Evaluation.Splitting;

/// <summary>What a learner fits on, and what it then scores. It is never told the test examples' classes.</summary>
public sealed record Fold(LabelledExamples Training, LabelledExamples Validation, Example[] Test);
