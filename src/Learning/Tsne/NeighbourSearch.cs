using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Tsne;

/// <summary>The nearest points of each query in turn, nearest first, and their squared distances.</summary>
internal sealed record Neighbours(int[] Points, float[] SquaredDistances);

/// <summary>
/// Exact nearest neighbours, a block of points at a time. In 19 dimensions a walk down a tree prunes too little to
/// pay, so every block is considered, nearest first, and passed over if its bounding box is too far. That gains most
/// on points in an <see cref="Arrangement"/>.
/// </summary>
internal sealed class NeighbourSearch
{
    /// <summary>The floats in one vector.</summary>
    private const int Lanes = 8;

    private const int VectorsPerBlock = 4;
    private const int BlockPoints = VectorsPerBlock * Lanes;

    /// <summary>This many queries meet each block while it is in the cache. Each has one bit of a mask.</summary>
    private const int GroupQueries = 32;

    /// <summary>The coordinates of the points that fill the last block.</summary>
    private const float FarAway = 1e18f;

    private readonly int _width;

    /// <summary>The points, as blocks x axes x points of a block.</summary>
    private readonly float[] _blocks;

    // Each block's bounding box and centre.
    private readonly Rows _lowCorners;
    private readonly Rows _highCorners;
    private readonly Rows _centres;

    public NeighbourSearch(Rows points)
    {
        var blockCount = (points.Count + BlockPoints - 1) / BlockPoints;
        _width = points.Width;
        _blocks = new float[blockCount * BlockPoints * _width];
        _lowCorners = new Rows(blockCount, _width);
        _highCorners = new Rows(blockCount, _width);
        _centres = new Rows(blockCount, _width);
        Array.Fill(_blocks, FarAway);
        for (var block = 0; block < blockCount; block++)
        {
            var first = block * BlockPoints;
            var size = Math.Min(BlockPoints, points.Count - first);
            for (var axis = 0; axis < _width; axis++)
            {
                var coordinates = _blocks.AsSpan((block * _width + axis) * BlockPoints, size);
                for (var i = 0; i < size; i++)
                    coordinates[i] = points[first + i][axis];
                _lowCorners[block][axis] = TensorPrimitives.Min<float>(coordinates);
                _highCorners[block][axis] = TensorPrimitives.Max<float>(coordinates);
                _centres[block][axis] = TensorPrimitives.Average<float>(coordinates);
            }
        }
    }

    /// <summary>Each query's <paramref name="count"/> nearest points.</summary>
    public Neighbours Find(Rows queries, int count, CancellationToken cancellation)
    {
        var found = new Neighbours(new int[queries.Count * count], new float[queries.Count * count]);
        Array.Fill(found.SquaredDistances, float.MaxValue);
        var groups = (queries.Count + GroupQueries - 1) / GroupQueries;
        Cores.For(groups, group => FindForGroup(queries, group * GroupQueries, count, found), cancellation);
        return found;
    }

    /// <summary>Inserts the points of one vector that are nearer than a query's furthest so far, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void KeepNearer(Vector256<float> candidates, int firstPoint, Span<int> points, Span<float> distances)
    {
        var nearer = Vector256.LessThan(candidates, Vector256.Create(distances[^1])).ExtractMostSignificantBits();

        // Each round clears the mask's lowest bit.
        for (; nearer != 0; nearer &= nearer - 1)
        {
            var lane = BitOperations.TrailingZeroCount(nearer);
            var distance = candidates[lane];
            var rank = distances.Length - 1;
            if (distance >= distances[rank])
                continue;
            for (; rank > 0 && distances[rank - 1] > distance; rank--)
            {
                distances[rank] = distances[rank - 1];
                points[rank] = points[rank - 1];
            }

            distances[rank] = distance;
            points[rank] = firstPoint + lane;
        }
    }

    private void FindForGroup(Rows queries, int firstQuery, int count, Neighbours found)
    {
        var size = Math.Min(GroupQueries, queries.Count - firstQuery);

        // A short group repeats its last query to fill the vectors. The copies have no reach, so they find nothing.
        var padded = Enumerable.Range(firstQuery, GroupQueries).Select(query => Math.Min(query, queries.Count - 1));
        var queriesByAxis = queries.Take([.. padded]).Transposed().Values;

        // A query's reach is the squared distance of its furthest neighbour so far.
        var reach = new float[GroupQueries];
        reach.AsSpan(0, size).Fill(float.MaxValue);
        foreach (var block in BlocksByDistance(queries[firstQuery + size / 2]))
        {
            for (var inReach = QueriesInReach(block, queriesByAxis, reach); inReach != 0; inReach &= inReach - 1)
            {
                var member = BitOperations.TrailingZeroCount(inReach);
                var query = firstQuery + member;
                var distances = found.SquaredDistances.AsSpan(query * count, count);
                SearchBlock(block, queries[query], found.Points.AsSpan(query * count, count), distances);
                reach[member] = distances[^1];
            }
        }
    }

    private int[] BlocksByDistance(ReadOnlySpan<float> point)
    {
        var blocks = Enumerable.Range(0, _centres.Count).ToArray();
        var distances = new float[blocks.Length];
        for (var block = 0; block < blocks.Length; block++)
            distances[block] = TensorPrimitives.Distance(point, _centres[block]);
        Array.Sort(distances, blocks);
        return blocks;
    }

    /// <summary>A bit for each query whose squared distance from a block's bounding box is under its reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint QueriesInReach(int block, float[] queriesByAxis, float[] reach)
    {
        ReadOnlySpan<float> low = _lowCorners[block];
        ReadOnlySpan<float> high = _highCorners[block];
        var mask = 0u;
        for (var first = 0; first < GroupQueries; first += Lanes)
        {
            var distances = Vector256<float>.Zero;
            for (var axis = 0; axis < low.Length; axis++)
            {
                var coordinates = Vector256.LoadUnsafe(ref queriesByAxis[axis * GroupQueries + first]);
                var notBelow = Vector256.MaxNative(coordinates, Vector256.Create(low[axis]));
                var gap = coordinates - Vector256.MinNative(notBelow, Vector256.Create(high[axis]));
                distances = Vector256.MultiplyAddEstimate(gap, gap, distances);
            }

            var isInReach = Vector256.LessThan(distances, Vector256.LoadUnsafe(ref reach[first]));
            mask |= isInReach.ExtractMostSignificantBits() << first;
        }

        return mask;
    }

    /// <summary>Measures a query's distance to a block's four vectors of points, and keeps the nearer ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchBlock(int block, ReadOnlySpan<float> query, Span<int> points, Span<float> distances)
    {
        var firstPoint = block * BlockPoints;
        var values = _blocks.AsSpan(firstPoint * _width, BlockPoints * _width);
        ref var axis = ref MemoryMarshal.GetReference(MemoryMarshal.Cast<float, Vector256<float>>(values));
        var sum0 = Vector256<float>.Zero;
        var sum1 = Vector256<float>.Zero;
        var sum2 = Vector256<float>.Zero;
        var sum3 = Vector256<float>.Zero;
        foreach (var coordinate in query)
        {
            var target = Vector256.Create(coordinate);
            var gap0 = axis - target;
            var gap1 = Unsafe.Add(ref axis, 1) - target;
            var gap2 = Unsafe.Add(ref axis, 2) - target;
            var gap3 = Unsafe.Add(ref axis, 3) - target;
            sum0 = Vector256.MultiplyAddEstimate(gap0, gap0, sum0);
            sum1 = Vector256.MultiplyAddEstimate(gap1, gap1, sum1);
            sum2 = Vector256.MultiplyAddEstimate(gap2, gap2, sum2);
            sum3 = Vector256.MultiplyAddEstimate(gap3, gap3, sum3);
            axis = ref Unsafe.Add(ref axis, VectorsPerBlock);
        }

        var nearest = Vector256.MinNative(Vector256.MinNative(sum0, sum1), Vector256.MinNative(sum2, sum3));
        if (!Vector256.LessThanAny(nearest, Vector256.Create(distances[^1])))
            return;
        KeepNearer(sum0, firstPoint, points, distances);
        KeepNearer(sum1, firstPoint + Lanes, points, distances);
        KeepNearer(sum2, firstPoint + 2 * Lanes, points, distances);
        KeepNearer(sum3, firstPoint + 3 * Lanes, points, distances);
    }
}
