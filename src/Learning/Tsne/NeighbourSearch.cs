using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Exact nearest neighbours by comparing with every point, a vector of points at a time. In 19 dimensions a tree prunes too little to pay.</summary>
internal sealed class NeighbourSearch
{
    /// <summary>This many queries meet each block of points while it is in the processor's cache.</summary>
    private const int Queries = 64, Block = 4 * 8;

    private readonly float[] _blocks;
    private readonly int _width;

    /// <summary>Lays the points out in blocks, one coordinate after another, with far-away points as padding.</summary>
    public NeighbourSearch(Rows points)
    {
        _width = points.Width;
        _blocks = new float[(points.Count + Block - 1) / Block * Block * _width];
        Array.Fill(_blocks, 1e18f);
        for (var point = 0; point < points.Count; point++)
            for (var axis = 0; axis < _width; axis++) _blocks[(point / Block * _width + axis) * Block + point % Block] = points[point][axis];
    }

    /// <summary>Each query's <paramref name="count"/> nearest points and their squared distances, nearest first.</summary>
    public (int[] Points, float[] Distances) Find(Rows queries, int count, CancellationToken cancellation)
    {
        var (points, distances) = (new int[queries.Count * count], new float[queries.Count * count]);
        Array.Fill(distances, float.MaxValue);
        Cores.For((queries.Count + Queries - 1) / Queries, group =>
        {
            var last = Math.Min(queries.Count, (group + 1) * Queries);
            for (var first = 0; first < _blocks.Length / _width; first += Block)
                for (var query = group * Queries; query < last; query++) Compare(queries[query], first, points.AsSpan(query * count, count), distances.AsSpan(query * count, count));
        }, cancellation);
        return (points, distances);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(ReadOnlySpan<float> query, int first, Span<int> points, Span<float> distances)
    {
        var block = MemoryMarshal.Cast<float, Vector256<float>>(_blocks.AsSpan(first * _width, Block * _width));
        Vector256<float> a = default, b = default, c = default, d = default;
        ref var row = ref MemoryMarshal.GetReference(block);
        foreach (var coordinate in query)
        {
            var own = Vector256.Create(coordinate);
            Vector256<float> gapA = row - own, gapB = Unsafe.Add(ref row, 1) - own, gapC = Unsafe.Add(ref row, 2) - own, gapD = Unsafe.Add(ref row, 3) - own;
            (a, b, c, d) = (Vector256.MultiplyAddEstimate(gapA, gapA, a), Vector256.MultiplyAddEstimate(gapB, gapB, b), Vector256.MultiplyAddEstimate(gapC, gapC, c), Vector256.MultiplyAddEstimate(gapD, gapD, d));
            row = ref Unsafe.Add(ref row, 4);
        }

        if (!Vector256.LessThanAny(Vector256.MinNative(Vector256.MinNative(a, b), Vector256.MinNative(c, d)), Vector256.Create(distances[^1]))) return;
        Keep(a, first, points, distances);
        Keep(b, first + 8, points, distances);
        Keep(c, first + 16, points, distances);
        Keep(d, first + 24, points, distances);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Keep(Vector256<float> found, int first, Span<int> points, Span<float> distances)
    {
        for (var closer = Vector256.LessThan(found, Vector256.Create(distances[^1])).ExtractMostSignificantBits(); closer != 0; closer &= closer - 1)
        {
            var lane = BitOperations.TrailingZeroCount(closer);
            var (distance, at) = (found[lane], distances.Length - 1);
            if (distance >= distances[at]) continue;
            for (; at > 0 && distances[at - 1] > distance; at--) (distances[at], points[at]) = (distances[at - 1], points[at - 1]);
            (distances[at], points[at]) = (distance, first + lane);
        }
    }
}
