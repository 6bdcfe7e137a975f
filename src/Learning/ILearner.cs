using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning;

/// <summary>The recordings that examples refer to, and the study of one cell.</summary>
public sealed record Inputs(
    StoreFolder Store,
    IReadOnlyList<DatasetRecording> Recordings,
    IReadOnlyList<string> Electrodes,
    Study Study
)
{
    public int SegmentsOf(int recording) => Recordings[recording].Prepared.Summary.Segments;
}

/// <summary>The circumstances of one fit.</summary>
internal sealed record Fitting(long Seed, CancellationToken Cancellation)
{
    /// <summary>Where a network keeps its checkpoints, and under which lease.</summary>
    public (UnitFolder Folder, Lease Lease)? Checkpoints { get; init; }

    public Action<UnitProgress> Progress { get; init; } = _ => { };

    /// <summary>Where any unit of the run may keep what the others would also compute.</summary>
    public (UnitFolder Folder, Lease Lease)? Shared { get; init; }

    /// <summary>Groups of recordings, test ones among them, that share a map. Only a published protocol gives them.</summary>
    public IReadOnlyList<int[]>? EmbeddedTogether { get; init; }
}

/// <summary>Fits models. It is given training examples only, and anything that it fits across subjects is part of its model.</summary>
internal interface ILearner : IDisposable
{
    IEnumerable<Example> ExamplesOf(int recording);

    IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting);

    IModel Load(ArrayFile saved);

    /// <summary>Checks that a fit can run here. A network also times a few steps, and returns the seconds for one example of one epoch.</summary>
    double? Rehearse();
}

/// <summary>A fitted model, which scores examples of its learner's inputs.</summary>
internal interface IModel : IDisposable
{
    FitDetails Details { get; }

    /// <summary>The probability of ADHD for each example.</summary>
    float[] Score(Example[] examples, CancellationToken cancellation);

    void Save(ArrayPack pack);

    /// <inheritdoc cref="FoldResult.Reliance"/>
    double[]? Reliance(Example[] examples, CancellationToken cancellation) => null;
}
