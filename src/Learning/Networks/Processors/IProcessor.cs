using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Training;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>One network's share of the CPU or of a GPU.</summary>
internal interface IProcessor : IDisposable
{
    Device Device { get; }

    /// <summary>Until the scope ends, no other network is scored here.</summary>
    Lock.Scope WaitUntilFree();

    /// <summary>Keeps a table on the device for as long as this network lives, if that helps and it fits.</summary>
    void Hold(RowTable table, CancellationToken cancellation);

    /// <summary>The copy of a table that <see cref="Hold"/> made, or null where its rows must be streamed.</summary>
    Tensor? Resident(RowTable table);

    /// <summary>Returns when the fit has finished.</summary>
    void Train(Trainee trainee);

    /// <summary>How many examples to score at once.</summary>
    int ScoringBatch(Architecture architecture);
}
