using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Bands;

/// <summary>Symmetric matrices, and the upper triangles that they are stored as.</summary>
public static class SymmetricMatrices
{
    internal static int TriangleLength(int size) => size * (size + 1) / 2;

    /// <summary>The matrix with the same eigenvectors, and <paramref name="function"/> of each eigenvalue.</summary>
    public static Matrix<double> Apply(Matrix<double> matrix, Func<double, double> function)
    {
        var size = matrix.RowCount;
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        var vectors = eigen.EigenVectors.ToRowMajorArray();
        var values = eigen.EigenValues.Select(value => function(value.Real)).ToArray();

        // The result is V diag(values) V'.
        var result = new double[size * size];
        var weighted = new double[size];
        for (var row = 0; row < size; row++)
        {
            TensorPrimitives.Multiply<double>(vectors.AsSpan(row * size, size), values, weighted);
            for (var column = row; column < size; column++)
            {
                var entry = TensorPrimitives.Dot<double>(weighted, vectors.AsSpan(column * size, size));
                result[row * size + column] = entry;
                result[column * size + row] = entry;
            }
        }

        return Matrix<double>.Build.Dense(size, size, result);
    }

    /// <summary>Writes the upper triangle, row by row.</summary>
    public static void Pack(Matrix<double> matrix, Span<float> triangle)
    {
        var at = 0;
        for (var row = 0; row < matrix.RowCount; row++)
        {
            for (var column = row; column < matrix.RowCount; column++)
                triangle[at++] = (float)matrix.At(row, column);
        }
    }

    public static Matrix<double> Unpack(ReadOnlySpan<float> triangle)
    {
        // Twice the length is n (n + 1), whose root lies between n and n + 1.
        var size = (int)Math.Sqrt(2 * triangle.Length);
        var values = new double[size * size];
        var at = 0;
        for (var row = 0; row < size; row++)
        {
            for (var column = row; column < size; column++)
            {
                var entry = triangle[at++];
                values[row * size + column] = entry;
                values[column * size + row] = entry;
            }
        }

        return Matrix<double>.Build.Dense(size, size, values);
    }
}
