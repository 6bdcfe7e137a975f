using System.Numerics.Tensors;
using AdhdEeg.Studies.Extractors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Bands;

/// <summary>The upper triangle of the logarithm of the electrodes' shrunk covariance matrix, in each band.</summary>
/// <param name="settings">The bands and the shrinkage.</param>
/// <param name="lagged">Whether each electrode also appears a quarter of the band's period later, so that the matrix shows which leads which.</param>
public sealed class CovarianceExtractor(CovarianceSettings settings, bool lagged = false) : FeatureExtractor
{
    private int Copies => lagged ? 2 : 1;

    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from band in BandFilters.Names(settings)
            from row in Enumerable.Range(0, Copies * electrodes.Count)
            from column in Enumerable.Range(row, Copies * electrodes.Count - row)
            select new Feature(band, "eeg", [row % electrodes.Count, column % electrodes.Count]),
        ];

    protected override Measurer Start(SegmentBlock block)
    {
        var (bands, electrodes, size) = (
            new BandFilters(settings, block),
            block.Electrodes.Count,
            Copies * block.Electrodes.Count
        );
        var (matrix, width) = (Matrix<double>.Build.Dense(size, size), SymmetricMatrices.TriangleOf(size));
        return (segment, features) =>
        {
            for (var band = 0; band < bands.Count; band++)
            {
                var signal = bands.Filter(segment, band);
                var lag = lagged
                    ? Math.Clamp(
                        (int)
                            Math.Round(
                                block.RateHz / (2 * (settings.BandEdgesHz[band] + settings.BandEdgesHz[band + 1]))
                            ),
                        1,
                        block.Samples / 2
                    )
                    : 0;
                int StartOf(int row) => row % electrodes * block.Samples + row / electrodes * lag;
                var length = block.Samples - lag;
                for (var row = 0; row < size; row++)
                for (var column = row; column < size; column++)
                    matrix[row, column] = matrix[column, row] =
                        TensorPrimitives.Dot(signal.Slice(StartOf(row), length), signal.Slice(StartOf(column), length))
                        / (length - 1);
                WriteLogarithm(matrix, features.Slice(band * width, width));
            }
        };
    }

    /// <summary>Shrinking towards a multiple of the identity leaves the eigenvectors as they are.</summary>
    private void WriteLogarithm(Matrix<double> covariance, Span<float> triangle)
    {
        var meanVariance = covariance.Trace() / covariance.RowCount;
        if (!(meanVariance > 0 && double.IsFinite(meanVariance)))
            triangle.Fill(float.NaN);
        else
            SymmetricMatrices.Pack(
                SymmetricMatrices.Apply(covariance, value =>
                    Math.Log((1 - settings.Shrinkage) * Math.Max(0, value) + settings.Shrinkage * meanVariance)
                ),
                triangle
            );
    }
}
