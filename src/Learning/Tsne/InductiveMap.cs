using System.Numerics;
using System.Runtime.InteropServices;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tsne;

/// <summary>A t-SNE map of a sample of points, on which any other point is placed among its nearest neighbours in that sample.</summary>
internal sealed class InductiveMap(Rows sample, Rows places, int neighbours)
{
    private readonly NeighbourSearch _search = new(sample);

    public static InductiveMap Fit(
        Rows sample,
        EmbeddingSettings settings,
        long seed,
        CancellationToken cancellation
    ) => new(sample, Embed(sample, settings, seed, _ => { }, cancellation), settings.Neighbours);

    /// <summary>The points' places, scaled to unit deviation for a network.</summary>
    public static Rows Embed(
        Rows points,
        EmbeddingSettings settings,
        long seed,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var places = new Rows(
            points.Count,
            2,
            MemoryMarshal.Cast<Vector2, float>(TsneMap.Embed(points, settings, seed, progress, cancellation)).ToArray()
        );
        return Scaler.Fit(places).Apply(places);
    }

    public static InductiveMap Load(ArrayFile saved, EmbeddingSettings settings) =>
        new(Rows.Load(saved, "tsne.sample"), Rows.Load(saved, "tsne.places"), settings.Neighbours);

    public void Save(ArrayPack pack)
    {
        sample.Save(pack, "tsne.sample");
        places.Save(pack, "tsne.places");
    }

    /// <summary>The median of the neighbours' places, since their mean could fall in the gap between two clusters.</summary>
    public Rows Place(Rows points, CancellationToken cancellation)
    {
        var count = Math.Min(neighbours, sample.Count);
        var (nearest, placed, values) = (
            _search.Find(points, count, cancellation).Points,
            new Rows(points.Count, 2),
            new float[count]
        );
        for (var at = 0; at < placed.Values.Length; at++)
        {
            for (var i = 0; i < count; i++)
                values[i] = places[nearest[at / 2 * count + i]][at % 2];
            Array.Sort(values);
            placed.Values[at] = (values[(count - 1) / 2] + values[count / 2]) / 2;
        }

        return placed;
    }
}
