using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Bands;

/// <summary>Symmetric matrices, and the upper triangles that they are stored as.</summary>
public static class SymmetricMatrices
{
    public static int TriangleOf(int size) => size * (size + 1) / 2;

    /// <summary>The matrix with the same eigenvectors, and <paramref name="function"/> of each eigenvalue.</summary>
    public static Matrix<double> Apply(Matrix<double> matrix, Func<double, double> function)
    {
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        var (vectors, size) = (eigen.EigenVectors.ToRowMajorArray(), matrix.RowCount);
        var (values, weighted, result) = (
            eigen.EigenValues.Select(value => function(value.Real)).ToArray(),
            new double[size],
            new double[size * size]
        );
        for (var row = 0; row < size; row++)
        {
            TensorPrimitives.Multiply<double>(vectors.AsSpan(row * size, size), values, weighted);
            for (var column = row; column < size; column++)
                result[row * size + column] = result[column * size + row] = TensorPrimitives.Dot<double>(
                    weighted,
                    vectors.AsSpan(column * size, size)
                );
        }

        return Matrix<double>.Build.Dense(size, size, result);
    }

    public static void Pack(Matrix<double> matrix, Span<float> triangle)
    {
        for (int row = 0, at = 0; row < matrix.RowCount; row++)
        for (var column = row; column < matrix.RowCount; column++)
            triangle[at++] = (float)matrix.At(row, column);
    }

    public static Matrix<double> Unpack(ReadOnlySpan<float> triangle)
    {
        var size = (int)Math.Sqrt(2 * triangle.Length);
        var values = new double[size * size];
        for (int row = 0, at = 0; row < size; row++)
        for (var column = row; column < size; column++)
            values[row * size + column] = values[column * size + row] = triangle[at++];
        return Matrix<double>.Build.Dense(size, size, values);
    }
}
