using System.Numerics.Tensors;

namespace AdhdEeg.Signal.Features;

/// <summary>A delay embedding of a signal.</summary>
/// <param name="Dimension">How many samples make a point.</param>
/// <param name="Lag">The samples between them.</param>
/// <param name="Theiler">Points this close in time are not compared.</param>
public readonly record struct Embedding(int Dimension, int Lag, int Theiler)
{
    /// <summary>How many points a signal of <paramref name="length"/> samples has.</summary>
    public int Points(int length) => length - (Dimension - 1) * Lag;

    /// <summary>
    /// The lag is the autocorrelation's first zero, shortened so that half the signal still makes points. The Theiler
    /// window is one mean period, taken as the time of two crossings of the mean, and at most a quarter of the points.
    /// </summary>
    public static Embedding For(ReadOnlySpan<float> signal, int dimension)
    {
        var centred = new float[signal.Length];
        TensorPrimitives.Subtract(signal, TensorPrimitives.Average(signal), centred);
        var lag = 1;
        var crossings = 0;
        while (
            lag < signal.Length / (2 * Math.Max(1, dimension - 1))
            && TensorPrimitives.Dot<float>(centred.AsSpan(lag), centred.AsSpan(..^lag)) > 0
        )
            lag++;
        for (var i = 1; i < centred.Length; i++)
            crossings += centred[i] < 0 != centred[i - 1] < 0 ? 1 : 0;
        var embedding = new Embedding(dimension, lag, 0);
        return embedding with
        {
            Theiler = Math.Max(
                1,
                Math.Min(
                    (int)Math.Round(2.0 * signal.Length / Math.Max(1, crossings)),
                    embedding.Points(signal.Length) / 4
                )
            ),
        };
    }
}
