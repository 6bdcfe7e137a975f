namespace AdhdEeg.Store.Runs;

/// <summary>The held-out predictions of a model that was trained elsewhere.</summary>
/// <param name="File">The name of the file that they came from.</param>
/// <param name="Folds">Those of each fold, by protocol, repeat and fold.</param>
public sealed record OutsidePredictions(string File, IReadOnlyList<OutsideFold> Folds)
{
    public IEnumerable<OutsideFold> Of(string protocol) => Folds.Where(fold => fold.Protocol == protocol);
}

/// <summary>An outside model's predictions in one fold, as columns.</summary>
/// <param name="Repeat">Counts from 0.</param>
/// <param name="Fold">Counts from 0.</param>
/// <param name="Recordings">Indexes into the run's recordings. A row that names none has its subject's first.</param>
/// <param name="Segments">-1 where none is named.</param>
/// <param name="Electrodes">-1 where none is named.</param>
public sealed record OutsideFold(
    string Protocol,
    int Repeat,
    int Fold,
    int[] Recordings,
    int[] Segments,
    int[] Electrodes,
    float[] Probabilities
);
