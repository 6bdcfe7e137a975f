using AdhdEeg.Extraction.Bands;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// Covariance matrices C as seen from the training examples' mean: log(M^-1/2 C M^-1/2), with M their log-Euclidean
/// mean in each band. Its input is log C, as the covariance extractor stores it: one upper triangle for each band.
/// </summary>
internal sealed class TangentSpace(float[] meanLogarithms, int bands)
{
    private const double MinEigenvalue = 1e-12;

    /// <summary>log M for each band, laid out as one example is.</summary>
    public float[] MeanLogarithms => meanLogarithms;

    public static TangentSpace Fit(Rows training, int bands)
    {
        var columns = training.Transposed();
        var means = columns.Map(column => MeanOfKnown(columns[column].ToArray()), CancellationToken.None);
        return new TangentSpace(means, bands);
    }

    public Rows Apply(Rows logarithms, CancellationToken cancellation)
    {
        var triangle = logarithms.Width / bands;
        var whiteners = meanLogarithms.Chunk(triangle).Select(InverseRoot).ToList();
        var tangents = new Rows(logarithms.Count, logarithms.Width);

        void ProjectMatrix(int matrix)
        {
            var logarithm = logarithms.Values.AsSpan(matrix * triangle, triangle);
            var tangent = tangents.Values.AsSpan(matrix * triangle, triangle);
            Project(logarithm, whiteners[matrix % bands], tangent);
        }

        Cores.For(logarithms.Count * bands, ProjectMatrix, cancellation);
        return tangents;
    }

    private static float MeanOfKnown(float[] values) => values.Where(float.IsFinite).DefaultIfEmpty().Average();

    /// <summary>M^-1/2, from log M.</summary>
    private static Matrix<double> InverseRoot(float[] logarithm) =>
        SymmetricMatrices.Apply(SymmetricMatrices.Unpack(logarithm), eigenvalue => Math.Exp(-eigenvalue / 2));

    private static void Project(ReadOnlySpan<float> logarithm, Matrix<double> whitener, Span<float> tangent)
    {
        var isMissing = float.IsNaN(logarithm[0]);
        if (isMissing)
        {
            tangent.Fill(float.NaN);
            return;
        }

        var covariance = SymmetricMatrices.Apply(SymmetricMatrices.Unpack(logarithm), Math.Exp);
        var whitened = whitener * covariance * whitener;

        // Rounding leaves the product not quite symmetric.
        var symmetric = (whitened + whitened.Transpose()) / 2;
        var projected = SymmetricMatrices.Apply(symmetric, eigenvalue => Math.Log(Math.Max(eigenvalue, MinEigenvalue)));
        SymmetricMatrices.Pack(projected, tangent);
    }
}
