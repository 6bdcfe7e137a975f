namespace AdhdEeg.Evaluation.Splitting;

/// <summary>What a model scores once: a segment, or one electrode or component of it. -1 stands for all.</summary>
public readonly record struct Example(int Recording, int Segment, int Electrode = -1, int Component = -1);
