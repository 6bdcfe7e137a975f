using System.Numerics.Tensors;
using AdhdEeg.Studies.Settings;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Bands;

/// <summary>The upper triangle of the logarithm of the electrodes' shrunk covariance matrix, in each band.</summary>
public sealed class CovarianceExtractor(CovarianceSettings settings) : FeatureExtractor
{
    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
    [
        .. from band in BandFilters.Names(settings)
           from row in Enumerable.Range(0, electrodes.Count)
           from column in Enumerable.Range(row, electrodes.Count - row)
           select new Feature(band, "eeg", [row, column]),
    ];

    protected override Measurer Start(SegmentBlock block)
    {
        var (bands, size, samples) = (new BandFilters(settings, block), block.Electrodes.Count, block.Samples);
        var (matrix, width) = (Matrix<double>.Build.Dense(size, size), size * (size + 1) / 2);
        return (segment, features) =>
        {
            for (var band = 0; band < bands.Count; band++)
            {
                var signal = bands.Filter(segment, band);
                for (var row = 0; row < size; row++)
                    for (var column = row; column < size; column++)
                        matrix[row, column] = matrix[column, row] = TensorPrimitives.Dot(signal.Slice(row * samples, samples), signal.Slice(column * samples, samples)) / (samples - 1);
                WriteLogarithm(matrix, features.Slice(band * width, width));
            }
        };
    }

    /// <summary>Shrinking towards a multiple of the identity leaves the eigenvectors as they are.</summary>
    private void WriteLogarithm(Matrix<double> covariance, Span<float> triangle)
    {
        var meanVariance = covariance.Trace() / covariance.RowCount;
        if (!(meanVariance > 0 && double.IsFinite(meanVariance)))
        {
            triangle.Fill(float.NaN);
            return;
        }

        var eigen = covariance.Evd(Symmetricity.Symmetric);
        var (vectors, size, at) = (eigen.EigenVectors.ToRowMajorArray(), covariance.RowCount, 0);
        double[] logarithms = [.. eigen.EigenValues.Select(value => Math.Log((1 - settings.Shrinkage) * Math.Max(0, value.Real) + settings.Shrinkage * meanVariance))];
        var weighted = new double[size];
        for (var row = 0; row < size; row++)
        {
            TensorPrimitives.Multiply<double>(vectors.AsSpan(row * size, size), logarithms, weighted);
            for (var column = row; column < size; column++) triangle[at++] = (float)TensorPrimitives.Dot<double>(weighted, vectors.AsSpan(column * size, size));
        }
    }
}
