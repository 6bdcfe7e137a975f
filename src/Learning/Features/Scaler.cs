using System.Numerics.Tensors;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Features;

/// <summary>Scales each feature by what the training examples show. A missing value takes their mean, so no NaN reaches a classifier.</summary>
internal sealed class Scaler(float[] means, float[] origins, float[] factors)
{
    /// <param name="training">The examples to learn the scale from.</param>
    /// <param name="toUnitRange">Whether to scale to 0-1, and not to zero mean and unit deviation.</param>
    public static Scaler Fit(Rows training, bool toUnitRange = false)
    {
        var (columns, width) = (training.Transposed(), training.Width);
        var (means, origins, factors, known) = (
            new float[width],
            new float[width],
            new float[width],
            new double[training.Count]
        );
        for (var column = 0; column < width; column++)
        {
            var count = 0;
            foreach (var value in columns[column])
                if (!float.IsNaN(value))
                    known[count++] = value;
            if (count == 0)
                continue;
            ReadOnlySpan<double> values = known.AsSpan(0, count);
            var (mean, least, range) = (
                TensorPrimitives.Average(values),
                TensorPrimitives.Min(values),
                TensorPrimitives.Max(values) - TensorPrimitives.Min(values)
            );
            var spread = toUnitRange ? range : TensorPrimitives.StdDev(values);
            (means[column], origins[column], factors[column]) = (
                (float)mean,
                (float)(toUnitRange ? least : mean),
                range > 0 ? (float)Math.Min(1 / spread, 1e30) : 0
            );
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
        const float Farthest = 1e6f;
        var scaled = new Rows(rows.Count, rows.Width);
        for (var row = 0; row < rows.Count; row++)
        {
            Span<float> from = rows[row],
                to = scaled[row];
            for (var i = 0; i < from.Length; i++)
                to[i] = Math.Clamp(
                    ((float.IsNaN(from[i]) ? means[i] : from[i]) - origins[i]) * factors[i],
                    -Farthest,
                    Farthest
                );
        }

        return scaled;
    }
}
