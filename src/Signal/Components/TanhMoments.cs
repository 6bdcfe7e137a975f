using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Signal.Components;

/// <summary>All that extended Infomax needs to know of the sources y. Each is a mean over the samples.</summary>
/// <param name="LogCosh">log cosh y, for each source.</param>
/// <param name="Slopes">The slope of tanh at y, which is 1 - tanh² y, for each source.</param>
/// <param name="TanhBySource">tanh of the row's source, times the column's source.</param>
/// <param name="SlopeBySquare">The slope at the row's source, times the square of the column's source.</param>
internal sealed record TanhMoments(
    double[] LogCosh,
    double[] Slopes,
    Matrix<double> TanhBySource,
    Matrix<double> SlopeBySquare
);
