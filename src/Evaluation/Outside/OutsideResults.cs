using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Evaluation.Outside;

/// <summary>Gives an outside model's predictions as the results of the units that would have fitted it.</summary>
public static class OutsideResults
{
    /// <summary>The final unit has no weights, and no predictions unless there is a test cohort.</summary>
    public static FoldResult Of(Unit unit, OutsidePredictions outside)
    {
        var ofProtocol = outside.Of(unit.Protocol!);
        var given = ofProtocol.SingleOrDefault(fold => fold.Repeat == unit.Repeat && fold.Fold == unit.Fold);
        var predictions = given is null
            ? Predictions.Of(Array.Empty<Example>(), [])
            : new Predictions(given.Recordings, given.Segments, given.Electrodes, given.Probabilities);
        return new FoldResult(unit.Cell, predictions, new FitDetails(), FitSeconds: 0, ScoreSeconds: 0);
    }
}
