using System.Numerics.Tensors;
using AdhdEeg.Studies.Extractors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Bands;

/// <summary>The upper triangle of the logarithm of the electrodes' shrunk covariance matrix, in each band.</summary>
/// <param name="settings">The bands and the shrinkage.</param>
/// <param name="lagged">
/// Whether each electrode also appears a quarter of the band's period later, so the matrix shows which leads which.
/// </param>
public sealed class CovarianceExtractor(CovarianceSettings settings, bool lagged = false) : FeatureExtractor
{
    private int Copies => lagged ? 2 : 1;

    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from band in BandFilters.Names(settings)
            from row in Enumerable.Range(0, Copies * electrodes.Count)
            from column in Enumerable.Range(row, Copies * electrodes.Count - row)
            select new Feature(band, ComponentNames.Eeg, [row % electrodes.Count, column % electrodes.Count])
            {
                IsFirstLagged = row >= electrodes.Count,
                IsSecondLagged = column >= electrodes.Count,
            },
        ];

    protected override string Name(Feature column, IReadOnlyList<string> electrodes)
    {
        var matrix = lagged ? "lagcov" : "logcov";
        var first = column.IsFirstLagged ? $"{electrodes[0]}_lag" : electrodes[0];
        var second = column.IsSecondLagged ? $"{electrodes[1]}_lag" : electrodes[1];
        return $"{matrix}_{ColumnWords.Band(column.Measure)}_{first}_{second}";
    }

    protected override Measurer Start(SegmentBlock block)
    {
        var bands = new BandFilters(settings, block);
        var size = Copies * block.Electrodes.Count;
        var covariance = Matrix<double>.Build.Dense(size, size);
        var width = SymmetricMatrices.TriangleLength(size);
        return Measure;

        void Measure(ReadOnlySpan<float> segment, Span<float> features)
        {
            for (var band = 0; band < bands.Count; band++)
            {
                var lag = lagged ? QuarterPeriod(band, block) : 0;
                FillCovariance(covariance, bands.Filter(segment, band), block.Samples, lag);
                WriteLogarithm(covariance, features.Slice(band * width, width));
            }
        }
    }

    /// <summary>A quarter of the period of a band's middle frequency, in samples.</summary>
    private int QuarterPeriod(int band, SegmentBlock block)
    {
        var middleHz = (settings.BandEdgesHz[band] + settings.BandEdgesHz[band + 1]) / 2;
        var samples = (int)Math.Round(block.RateHz / (4 * middleHz));
        return Math.Clamp(samples, 1, block.Samples / 2);
    }

    /// <summary>Rows past the last electrode are the electrodes again, <paramref name="lag"/> samples later.</summary>
    private static void FillCovariance(Matrix<double> covariance, ReadOnlySpan<double> signal, int samples, int lag)
    {
        var electrodes = signal.Length / samples;
        var length = samples - lag;
        int StartOf(int row) => row % electrodes * samples + row / electrodes * lag;

        for (var row = 0; row < covariance.RowCount; row++)
        {
            var first = signal.Slice(StartOf(row), length);
            for (var column = row; column < covariance.RowCount; column++)
            {
                var value = TensorPrimitives.Dot(first, signal.Slice(StartOf(column), length)) / (length - 1);
                covariance[row, column] = value;
                covariance[column, row] = value;
            }
        }
    }

    /// <summary>Shrinking towards a multiple of the identity leaves the eigenvectors as they are.</summary>
    private void WriteLogarithm(Matrix<double> covariance, Span<float> triangle)
    {
        var meanVariance = covariance.Trace() / covariance.RowCount;
        if (meanVariance <= 0 || !double.IsFinite(meanVariance))
        {
            triangle.Fill(float.NaN);
            return;
        }

        double Shrink(double eigenvalue) =>
            (1 - settings.Shrinkage) * Math.Max(0, eigenvalue) + settings.Shrinkage * meanVariance;
        var logarithm = SymmetricMatrices.Apply(covariance, eigenvalue => Math.Log(Shrink(eigenvalue)));
        SymmetricMatrices.Pack(logarithm, triangle);
    }
}
