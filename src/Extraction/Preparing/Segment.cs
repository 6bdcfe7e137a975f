using System.Numerics.Tensors;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// One segment on its way through the steps, with a row for each channel. A step may change it in place. Its memory
/// is used again for the next segment, and may be longer than its rows.
/// </summary>
internal readonly record struct Segment(double StartSeconds, double[] Values, int Samples)
{
    public Span<double> Row(int row) => Values.AsSpan(row * Samples, Samples);

    /// <summary>Adds <paramref name="weight"/> times <paramref name="source"/> to a row.</summary>
    public void AddToRow(int row, ReadOnlySpan<double> source, double weight) =>
        TensorPrimitives.MultiplyAdd(source, weight, Row(row), Row(row));

    /// <summary>The largest peak-to-peak amplitude among the first so many rows.</summary>
    public double PeakToPeak(int rows)
    {
        var largest = 0.0;
        for (var row = 0; row < rows; row++)
            largest = Math.Max(
                largest,
                TensorPrimitives.Max<double>(Row(row)) - TensorPrimitives.Min<double>(Row(row))
            );
        return largest;
    }

    /// <summary>The variance of each of the first so many rows.</summary>
    public double[] Variances(int rows) => [.. Enumerable.Range(0, rows).Select(Variance)];

    public double Variance(int row)
    {
        ReadOnlySpan<double> values = Row(row);
        var meanSquare = TensorPrimitives.SumOfSquares(values) / Samples;
        return Math.Max(0, meanSquare - Math.Pow(TensorPrimitives.Average(values), 2));
    }
}
