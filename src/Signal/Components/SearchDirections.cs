using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Signal.Components;

/// <summary>
/// Picard's steps: L-BFGS, which starts each one from the Hessian that the loss would have if the sources were already
/// independent, and corrects that by the latest steps.
/// </summary>
internal sealed class SearchDirections
{
    private const int MostRemembered = 7;

    /// <summary>The Hessian's eigenvalues are raised to this, so that each step goes downhill.</summary>
    private const double LeastCurvature = 0.01;

    private readonly List<Memory> _memories = [];

    /// <returns>Whether there was anything to forget.</returns>
    public bool Forget()
    {
        var remembered = _memories.Count > 0;
        _memories.Clear();
        return remembered;
    }

    public void Remember(Matrix<double> step, Matrix<double> gradientChange)
    {
        var curvature = Dot(step, gradientChange);
        if (curvature <= 0)
            return;

        _memories.Add(new Memory(step, gradientChange, curvature));
        if (_memories.Count > MostRemembered)
            _memories.RemoveAt(0);
    }

    /// <summary>The two-loop recursion (Nocedal, 1980).</summary>
    public Matrix<double> Next(Matrix<double> gradient, Matrix<double> curvatures)
    {
        var direction = -gradient;
        var shares = new double[_memories.Count];
        for (var index = _memories.Count - 1; index >= 0; index--)
        {
            var memory = _memories[index];
            shares[index] = Dot(memory.Step, direction) / memory.Curvature;
            direction -= shares[index] * memory.GradientChange;
        }

        direction = SolveHessian(direction, curvatures);
        foreach (var (memory, share) in _memories.Zip(shares))
        {
            var correction = Dot(memory.GradientChange, direction) / memory.Curvature;
            direction += (share - correction) * memory.Step;
        }

        return direction;
    }

    /// <summary>
    /// That Hessian couples an entry only with its mirror image, in a block with their curvatures on the diagonal and
    /// ones beside it.
    /// </summary>
    private static Matrix<double> SolveHessian(Matrix<double> vector, Matrix<double> curvatures)
    {
        return Matrix<double>.Build.Dense(vector.RowCount, vector.ColumnCount, Solve);

        double Solve(int row, int column)
        {
            var own = curvatures.At(row, column);
            if (row == column)
                return vector.At(row, row) / (own + 1);

            var mirrored = curvatures.At(column, row);
            var lowestEigenvalue = (own + mirrored - Math.Sqrt((own - mirrored) * (own - mirrored) + 4)) / 2;
            var shift = Math.Max(0, LeastCurvature - lowestEigenvalue);
            var determinant = (own + shift) * (mirrored + shift) - 1;
            return ((mirrored + shift) * vector.At(row, column) - vector.At(column, row)) / determinant;
        }
    }

    private static double Dot(Matrix<double> first, Matrix<double> second) =>
        TensorPrimitives.Dot<double>(first.AsColumnMajorArray(), second.AsColumnMajorArray());

    /// <summary>A step, how it changed the gradient, and the dot product of the two.</summary>
    private sealed record Memory(Matrix<double> Step, Matrix<double> GradientChange, double Curvature);
}
