using System.Numerics.Tensors;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>
/// Solves A x = b for a positive definite A, as L Lᵀ x = b. With thousands of features it needs the vector unit.
/// </summary>
internal static class Cholesky
{
    /// <param name="lower">The rows of A up to its diagonal. They are overwritten with those of L.</param>
    /// <param name="right">b.</param>
    public static double[] Solve(double[][] lower, double[] right)
    {
        Factorise(lower);

        // L y = b, from the top.
        var solution = right.ToArray();
        for (var row = 0; row < lower.Length; row++)
            solution[row] = (solution[row] - DotOfFirst(row, lower[row], solution)) / lower[row][row];

        // Lᵀ x = y, from the bottom.
        for (var row = lower.Length - 1; row >= 0; row--)
        {
            solution[row] /= lower[row][row];
            var above = solution.AsSpan(0, row);
            TensorPrimitives.MultiplyAdd<double>(lower[row].AsSpan(0, row), -solution[row], above, above);
        }

        return solution;
    }

    private static void Factorise(double[][] lower)
    {
        for (var row = 0; row < lower.Length; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var rest = lower[row][column] - DotOfFirst(column, lower[row], lower[column]);
                lower[row][column] = column < row ? rest / lower[column][column] : Math.Sqrt(rest);
            }
        }
    }

    private static double DotOfFirst(int count, double[] a, double[] b) =>
        TensorPrimitives.Dot<double>(a.AsSpan(0, count), b.AsSpan(0, count));
}
