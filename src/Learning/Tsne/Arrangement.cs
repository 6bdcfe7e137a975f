using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Ways to arrange points that keep their distances, and make their neighbours quick to find.</summary>
internal static class Arrangement
{
    private const int RunPoints = 32;

    /// <summary>The points about their mean, turned so that each axis varies less than the one before.</summary>
    public static Rows OnPrincipalAxes(Rows points)
    {
        var (axes, turned) = (points.Transposed(), new Rows(points.Width, points.Count));
        for (var axis = 0; axis < axes.Count; axis++)
            TensorPrimitives.Subtract(axes[axis], TensorPrimitives.Average<float>(axes[axis]), axes[axis]);
        var rising = Matrix<double>
            .Build.Dense(axes.Count, axes.Count, (i, j) => TensorPrimitives.Dot<float>(axes[i], axes[j]) / points.Count)
            .Evd(Symmetricity.Symmetric)
            .EigenVectors;
        for (var rank = 0; rank < axes.Count; rank++)
        for (var axis = 0; axis < axes.Count; axis++)
            TensorPrimitives.MultiplyAdd(
                axes[axis],
                (float)rising[axis, axes.Count - 1 - rank],
                turned[rank],
                turned[rank]
            );
        return turned.Transposed();
    }

    /// <summary>An order in which close points tend to follow one another: that of the leaves of a k-d tree.</summary>
    public static int[] NearbyOrder(Rows points)
    {
        var (order, values) = (Enumerable.Range(0, points.Count).ToArray(), new float[points.Count]);
        Split(points, order, values);
        return order;
    }

    private static void Split(Rows points, Span<int> order, Span<float> values)
    {
        if (order.Length <= RunPoints)
            return;
        var (widest, spread) = (0, -1f);
        for (var axis = 0; axis < points.Width; axis++)
        {
            Gather(points, order, axis, values);
            if (TensorPrimitives.StdDev<float>(values) is var own && own > spread)
                (widest, spread) = (axis, own);
        }

        Gather(points, order, widest, values);
        values.Sort(order);
        var cut = (order.Length / RunPoints + 1) / 2 * RunPoints;
        Split(points, order[..cut], values[..cut]);
        Split(points, order[cut..], values[cut..]);
    }

    private static void Gather(Rows points, ReadOnlySpan<int> order, int axis, Span<float> values)
    {
        for (var i = 0; i < order.Length; i++)
            values[i] = points.Values[order[i] * points.Width + axis];
    }
}
