using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// A t-SNE map of a sample of points, on which any other point is placed among its nearest neighbours in that sample.
/// </summary>
internal sealed class InductiveMap(Rows sample, Rows places, int neighbours)
{
    private const string SampleName = "tsne.sample";
    private const string PlacesName = "tsne.places";

    private readonly NeighbourSearch _search = new(sample);

    public static InductiveMap Fit(Rows sample, EmbeddingSettings settings, long seed, CancellationToken cancellation)
    {
        var places = TsneMap.EmbedScaled(sample, settings, seed, progress: _ => { }, cancellation);
        return new InductiveMap(sample, places, settings.Neighbours);
    }

    public static InductiveMap Load(ArrayFile saved, EmbeddingSettings settings) =>
        new(Rows.Load(saved, SampleName), Rows.Load(saved, PlacesName), settings.Neighbours);

    public void Save(ArrayPack pack)
    {
        sample.Save(pack, SampleName);
        places.Save(pack, PlacesName);
    }

    /// <summary>The median of the neighbours' places, since their mean could fall between two clusters.</summary>
    public Rows Place(Rows points, CancellationToken cancellation)
    {
        var count = Math.Min(neighbours, sample.Count);
        var nearest = _search.Find(points, count, cancellation).Points;
        var placed = new Rows(points.Count, TsneMap.Dimensions);
        var coordinates = new float[count];
        for (var point = 0; point < points.Count; point++)
        {
            for (var axis = 0; axis < TsneMap.Dimensions; axis++)
            {
                for (var i = 0; i < count; i++)
                    coordinates[i] = places[nearest[point * count + i]][axis];
                Array.Sort(coordinates);
                placed[point][axis] = (coordinates[(count - 1) / 2] + coordinates[count / 2]) / 2;
            }
        }

        return placed;
    }
}
