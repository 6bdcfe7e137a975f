using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Ways to arrange points that keep their distances, and make their neighbours quick to find.</summary>
internal static class Arrangement
{
    /// <summary>The points in a leaf of the tree: as many as in a block of <see cref="NeighbourSearch"/>.</summary>
    private const int LeafPoints = 32;

    /// <summary>The points about their mean, rotated so that each axis varies less than the one before.</summary>
    public static Rows OnPrincipalAxes(Rows points)
    {
        var axes = points.Transposed();
        for (var axis = 0; axis < axes.Count; axis++)
            TensorPrimitives.Subtract(axes[axis], TensorPrimitives.Average<float>(axes[axis]), axes[axis]);

        double Covariance(int i, int j) => TensorPrimitives.Dot<float>(axes[i], axes[j]) / points.Count;
        var covariance = Matrix<double>.Build.Dense(axes.Count, axes.Count, Covariance);

        // The eigenvectors come as columns, in order of rising variance.
        var eigenvectors = covariance.Evd(Symmetricity.Symmetric).EigenVectors;
        var rotated = new Rows(axes.Count, points.Count);
        for (var rank = 0; rank < axes.Count; rank++)
        {
            for (var axis = 0; axis < axes.Count; axis++)
            {
                var loading = (float)eigenvectors[axis, axes.Count - 1 - rank];
                TensorPrimitives.MultiplyAdd(axes[axis], loading, rotated[rank], rotated[rank]);
            }
        }

        return rotated.Transposed();
    }

    /// <summary>An order in which close points tend to follow one another: that of the leaves of a k-d tree.</summary>
    public static int[] NearbyOrder(Rows points)
    {
        var order = Enumerable.Range(0, points.Count).ToArray();
        Split(points, order, buffer: new float[points.Count]);
        return order;
    }

    /// <summary>Sorts some points along their widest axis, and then each half along its own.</summary>
    private static void Split(Rows points, Span<int> order, Span<float> buffer)
    {
        if (order.Length <= LeafPoints)
            return;

        Gather(points, order, WidestAxis(points, order, buffer), buffer);
        buffer.Sort(order);

        // The cut falls between whole leaves.
        var cut = (order.Length / LeafPoints + 1) / 2 * LeafPoints;
        Split(points, order[..cut], buffer[..cut]);
        Split(points, order[cut..], buffer[cut..]);
    }

    private static int WidestAxis(Rows points, ReadOnlySpan<int> order, Span<float> buffer)
    {
        var widest = 0;
        var largestDeviation = -1f;
        for (var axis = 0; axis < points.Width; axis++)
        {
            Gather(points, order, axis, buffer);
            var deviation = TensorPrimitives.StdDev<float>(buffer);
            if (deviation > largestDeviation)
            {
                widest = axis;
                largestDeviation = deviation;
            }
        }

        return widest;
    }

    private static void Gather(Rows points, ReadOnlySpan<int> order, int axis, Span<float> coordinates)
    {
        for (var i = 0; i < order.Length; i++)
            coordinates[i] = points.Values[order[i] * points.Width + axis];
    }
}
