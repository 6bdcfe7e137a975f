using System.Numerics.Tensors;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// Scales each feature as (value - origin) x factor, by what the training examples show. A missing value takes their
/// mean, so no NaN reaches a classifier. A feature that is constant or always missing there becomes zero.
/// </summary>
internal sealed class Scaler(float[] means, float[] origins, float[] factors)
{
    private const double MaxFactor = 1e30;
    private const float MaxScaledValue = 1e6f;

    /// <param name="training">The examples to learn the scale from.</param>
    /// <param name="toUnitRange">Whether to scale to 0-1, and not to zero mean and unit deviation.</param>
    public static Scaler Fit(Rows training, bool toUnitRange = false)
    {
        var columns = training.Transposed();
        var means = new float[training.Width];
        var origins = new float[training.Width];
        var factors = new float[training.Width];
        var buffer = new double[training.Count];
        for (var column = 0; column < training.Width; column++)
        {
            var values = KnownValues(columns[column], buffer);
            if (values.IsEmpty)
                continue;

            var mean = TensorPrimitives.Average(values);
            var minimum = TensorPrimitives.Min(values);
            var range = TensorPrimitives.Max(values) - minimum;
            var spread = toUnitRange ? range : TensorPrimitives.StdDev(values);
            means[column] = (float)mean;
            origins[column] = (float)(toUnitRange ? minimum : mean);
            factors[column] = range > 0 ? (float)Math.Min(1 / spread, MaxFactor) : 0;
        }

        return new Scaler(means, origins, factors);
    }

    public static Scaler Load(ArrayFile file, string name) =>
        new(
            file.ReadAll<float>($"{name}.means"),
            file.ReadAll<float>($"{name}.origins"),
            file.ReadAll<float>($"{name}.factors")
        );

    public void Save(ArrayPack pack, string name)
    {
        pack.Put<float>($"{name}.means", means);
        pack.Put<float>($"{name}.origins", origins);
        pack.Put<float>($"{name}.factors", factors);
    }

    public Rows Apply(Rows rows)
    {
        var scaled = new Rows(rows.Count, rows.Width);
        for (var row = 0; row < rows.Count; row++)
        {
            var from = rows[row];
            var to = scaled[row];
            for (var i = 0; i < from.Length; i++)
            {
                var value = float.IsNaN(from[i]) ? means[i] : from[i];
                to[i] = Math.Clamp((value - origins[i]) * factors[i], -MaxScaledValue, MaxScaledValue);
            }
        }

        return scaled;
    }

    /// <summary>The values that are not missing, copied to the start of <paramref name="buffer"/>.</summary>
    private static ReadOnlySpan<double> KnownValues(ReadOnlySpan<float> values, double[] buffer)
    {
        var count = 0;
        foreach (var value in values)
        {
            if (!float.IsNaN(value))
                buffer[count++] = value;
        }

        return buffer.AsSpan(0, count);
    }
}
