using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Signal.Components;

/// <summary>
/// The independent components of some channels, from the one that explains most of their variance to the least. Each
/// has unit variance, and the largest weight in its map is positive.
/// </summary>
public sealed class Ica
{
    private Ica(double[][] filters, double[][] maps, bool converged)
    {
        Filters = filters;
        Maps = maps;
        Converged = converged;
    }

    /// <summary>For each component, the weights that give it from the channels.</summary>
    public IReadOnlyList<double[]> Filters { get; }

    /// <summary>For each component, how much of it each channel holds.</summary>
    public IReadOnlyList<double[]> Maps { get; }

    /// <summary>Whether the fit came to rest before its limit of iterations.</summary>
    public bool Converged { get; }

    /// <summary>
    /// Finds the solution of extended Infomax by Picard (Ablin, Cardoso and Gramfort, 2018). There are as many
    /// components as the data's rank, so constant channels give none.
    /// </summary>
    /// <param name="channels">Signals of one length, which should be high-passed.</param>
    /// <param name="seed">Decides where the search starts.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static Ica Fit(IReadOnlyList<float[]> channels, long seed, CancellationToken cancellation = default)
    {
        if (Whitening.Of(channels) is not { } whitening)
            return new Ica([], [], converged: true);

        var picard = new Picard(new TanhKernel(whitening.Apply(channels)));
        var converged = picard.Run(RandomRotation(whitening.Rank, seed), cancellation);

        // The whitened data has unit covariance, so a row of unit length gives a component of unit variance.
        var unmixing = picard.Unmixing.NormalizeRows(2);
        var filters = (unmixing * whitening.Forward).ToRowArrays();
        var maps = (whitening.Backward * unmixing.Inverse()).ToColumnArrays();
        foreach (var (filter, map) in filters.Zip(maps))
            TurnUpright(filter, map);

        var order = Enumerable.Range(0, maps.Length).OrderByDescending(index => Power(maps[index])).ToArray();
        return new Ica([.. order.Select(index => filters[index])], [.. order.Select(index => maps[index])], converged);
    }

    /// <summary>One component's time course in channels like those that it was fitted on.</summary>
    public float[] Source(int component, IReadOnlyList<float[]> channels)
    {
        var source = new float[channels[0].Length];
        foreach (var (channel, weight) in channels.Zip(Filters[component]))
            TensorPrimitives.MultiplyAdd<float>(channel, (float)weight, source, source);
        return source;
    }

    private static double Power(double[] map) => TensorPrimitives.SumOfSquares<double>(map);

    private static void TurnUpright(double[] filter, double[] map)
    {
        if (TensorPrimitives.MaxMagnitude<double>(map) > 0)
            return;

        TensorPrimitives.Negate<double>(filter, filter);
        TensorPrimitives.Negate<double>(map, map);
    }

    private static Matrix<double> RandomRotation(int size, long seed)
    {
        var entries = new double[size * size];
        SeededRandom.Derive(seed, "ica").FillGaussian<double>(entries);
        return Matrix<double>.Build.Dense(size, size, entries).QR().Q;
    }
}
