using System.Numerics;
using System.Runtime.InteropServices;
using AdhdEeg.Learning.Features;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// t-SNE to two dimensions (van der Maaten and Hinton, 2008). A seed gives the same bits on any number of cores.
/// </summary>
public static class TsneMap
{
    internal const int Dimensions = 2;

    /// <summary>Embeds points that lie one after another, each of <paramref name="width"/> values.</summary>
    public static Vector2[] Embed(
        float[] values,
        int width,
        EmbeddingSettings settings,
        long seed,
        CancellationToken cancellation
    ) => Embed(new Rows(values.Length / width, width, values), settings, seed, progress: _ => { }, cancellation);

    /// <summary>The points' places, scaled to unit deviation for a network.</summary>
    /// <param name="progress">Is told the share of the steps that are done.</param>
    internal static Rows EmbedScaled(
        Rows points,
        EmbeddingSettings settings,
        long seed,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var positions = Embed(points, settings, seed, progress, cancellation);
        var places = new Rows(points.Count, Dimensions, MemoryMarshal.Cast<Vector2, float>(positions).ToArray());
        return Scaler.Fit(places).Apply(places);
    }

    private static Vector2[] Embed(
        Rows points,
        EmbeddingSettings settings,
        long seed,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var rotated = Arrangement.OnPrincipalAxes(points);
        var order = Arrangement.NearbyOrder(rotated);
        var arranged = rotated.Take(order);
        var affinities = Affinities.Compute(arranged, settings.Perplexity, cancellation);
        var positions = new GradientDescent(arranged, affinities, seed).Run(
            settings.Iterations,
            progress,
            cancellation
        );

        // Back to the order that the points came in.
        Array.Sort(order, positions);
        return positions;
    }
}
