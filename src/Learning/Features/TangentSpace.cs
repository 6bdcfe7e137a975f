using AdhdEeg.Extraction.Bands;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// Covariance matrices as seen from the training examples' mean: log(M^-1/2 C M^-1/2), with M their log-Euclidean mean in each band.
/// Its input is the matrix logarithms that the covariance extractor stores.
/// </summary>
internal sealed class TangentSpace(float[] meanLogarithms, int bands)
{
    public float[] MeanLogarithms => meanLogarithms;

    public static TangentSpace Fit(Rows training, int bands)
    {
        var columns = training.Transposed();
        return new TangentSpace(
            columns.Map(
                column => columns[column].ToArray().Where(float.IsFinite).DefaultIfEmpty().Average(),
                CancellationToken.None
            ),
            bands
        );
    }

    public Rows Apply(Rows logarithms, CancellationToken cancellation)
    {
        var (tangents, width) = (new Rows(logarithms.Count, logarithms.Width), logarithms.Width / bands);
        List<Matrix<double>> whiteners =
        [
            .. meanLogarithms
                .Chunk(width)
                .Select(mean => SymmetricMatrices.Apply(SymmetricMatrices.Unpack(mean), value => Math.Exp(-value / 2))),
        ];
        Cores.For(
            logarithms.Count * bands,
            index =>
            {
                Span<float> from = logarithms.Values.AsSpan(index * width, width),
                    to = tangents.Values.AsSpan(index * width, width);
                if (float.IsNaN(from[0]))
                {
                    to.Fill(float.NaN);
                    return;
                }

                var whitened =
                    whiteners[index % bands]
                    * SymmetricMatrices.Apply(SymmetricMatrices.Unpack(from), Math.Exp)
                    * whiteners[index % bands];
                SymmetricMatrices.Pack(
                    SymmetricMatrices.Apply((whitened + whitened.Transpose()) / 2, value =>
                        Math.Log(Math.Max(value, 1e-12))
                    ),
                    to
                );
            },
            cancellation
        );
        return tangents;
    }
}
