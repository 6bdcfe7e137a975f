using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// Exact nearest neighbours, a block of points at a time. In 19 dimensions a walk down a tree prunes too little to pay, so every block is
/// considered, nearest first, and passed over if its bounds are too far. That gains most on points in an <see cref="Arrangement"/>.
/// </summary>
internal sealed class NeighbourSearch
{
    /// <summary>This many queries meet each block of points while it is in the processor's cache.</summary>
    private const int Queries = 32,
        Block = 4 * 8;

    private readonly float[] _blocks;
    private readonly Rows _least,
        _most,
        _centres;
    private readonly int _width;

    /// <summary>Lays the points out in blocks, one coordinate after another, with far-away points as padding.</summary>
    public NeighbourSearch(Rows points)
    {
        var count = (points.Count + Block - 1) / Block;
        (_width, _blocks) = (points.Width, new float[count * Block * points.Width]);
        (_least, _most, _centres) = (new Rows(count, _width), new Rows(count, _width), new Rows(count, _width));
        for (var block = 0; block < count; block++)
        {
            var own = Math.Min(Block, points.Count - block * Block);
            for (var axis = 0; axis < _width; axis++)
            {
                var values = _blocks.AsSpan((block * _width + axis) * Block, Block);
                for (var i = 0; i < Block; i++)
                    values[i] = i < own ? points[block * Block + i][axis] : 1e18f;
                (_least[block][axis], _most[block][axis], _centres[block][axis]) = (
                    TensorPrimitives.Min<float>(values[..own]),
                    TensorPrimitives.Max<float>(values[..own]),
                    TensorPrimitives.Average<float>(values[..own])
                );
            }
        }
    }

    /// <summary>Each query's <paramref name="count"/> nearest points and their squared distances, nearest first.</summary>
    public (int[] Points, float[] Distances) Find(Rows queries, int count, CancellationToken cancellation)
    {
        var (points, distances) = (new int[queries.Count * count], new float[queries.Count * count]);
        Array.Fill(distances, float.MaxValue);
        Cores.For(
            (queries.Count + Queries - 1) / Queries,
            group =>
            {
                var (first, own) = (group * Queries, Math.Min(Queries, queries.Count - group * Queries));
                var (axes, reach) = (
                    queries
                        .Take([.. Enumerable.Range(first, Queries).Select(query => Math.Min(query, queries.Count - 1))])
                        .Transposed(),
                    new float[Queries]
                );
                reach.AsSpan(0, own).Fill(float.MaxValue);
                foreach (var block in ByDistance(queries[first + own / 2]))
                {
                    for (var near = Within(axes.Values, reach, block); near != 0; near &= near - 1)
                    {
                        var query = first + BitOperations.TrailingZeroCount(near);
                        Compare(
                            queries[query],
                            block * Block,
                            points.AsSpan(query * count, count),
                            distances.AsSpan(query * count, count)
                        );
                        reach[query - first] = distances[(query + 1) * count - 1];
                    }
                }
            },
            cancellation
        );
        return (points, distances);
    }

    private int[] ByDistance(ReadOnlySpan<float> point)
    {
        var (blocks, distances) = (Enumerable.Range(0, _centres.Count).ToArray(), new float[_centres.Count]);
        for (var block = 0; block < blocks.Length; block++)
            distances[block] = TensorPrimitives.Distance(point, _centres[block]);
        Array.Sort(distances, blocks);
        return blocks;
    }

    /// <summary>A bit for each query whose squared distance from a block's bounds is under its <paramref name="reach"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Within(float[] axes, float[] reach, int block)
    {
        ReadOnlySpan<float> least = _least[block],
            most = _most[block];
        var near = 0u;
        for (var lane = 0; lane < Queries; lane += 8)
        {
            var sum = Vector256<float>.Zero;
            for (var axis = 0; axis < least.Length; axis++)
            {
                var own = Vector256.LoadUnsafe(ref axes[axis * Queries + lane]);
                var gap =
                    own
                    - Vector256.MinNative(
                        Vector256.MaxNative(own, Vector256.Create(least[axis])),
                        Vector256.Create(most[axis])
                    );
                sum = Vector256.MultiplyAddEstimate(gap, gap, sum);
            }

            near |= Vector256.LessThan(sum, Vector256.LoadUnsafe(ref reach[lane])).ExtractMostSignificantBits() << lane;
        }

        return near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(ReadOnlySpan<float> query, int first, Span<int> points, Span<float> distances)
    {
        var block = MemoryMarshal.Cast<float, Vector256<float>>(_blocks.AsSpan(first * _width, Block * _width));
        Vector256<float> a = default,
            b = default,
            c = default,
            d = default;
        ref var row = ref MemoryMarshal.GetReference(block);
        foreach (var coordinate in query)
        {
            var own = Vector256.Create(coordinate);
            Vector256<float> gapA = row - own,
                gapB = Unsafe.Add(ref row, 1) - own,
                gapC = Unsafe.Add(ref row, 2) - own,
                gapD = Unsafe.Add(ref row, 3) - own;
            (a, b, c, d) = (
                Vector256.MultiplyAddEstimate(gapA, gapA, a),
                Vector256.MultiplyAddEstimate(gapB, gapB, b),
                Vector256.MultiplyAddEstimate(gapC, gapC, c),
                Vector256.MultiplyAddEstimate(gapD, gapD, d)
            );
            row = ref Unsafe.Add(ref row, 4);
        }

        if (
            !Vector256.LessThanAny(
                Vector256.MinNative(Vector256.MinNative(a, b), Vector256.MinNative(c, d)),
                Vector256.Create(distances[^1])
            )
        )
            return;
        Keep(a, first, points, distances);
        Keep(b, first + 8, points, distances);
        Keep(c, first + 16, points, distances);
        Keep(d, first + 24, points, distances);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Keep(Vector256<float> found, int first, Span<int> points, Span<float> distances)
    {
        for (
            var closer = Vector256.LessThan(found, Vector256.Create(distances[^1])).ExtractMostSignificantBits();
            closer != 0;
            closer &= closer - 1
        )
        {
            var lane = BitOperations.TrailingZeroCount(closer);
            var (distance, at) = (found[lane], distances.Length - 1);
            if (distance >= distances[at])
                continue;
            for (; at > 0 && distances[at - 1] > distance; at--)
                (distances[at], points[at]) = (distances[at - 1], points[at - 1]);
            (distances[at], points[at]) = (distance, first + lane);
        }
    }
}
