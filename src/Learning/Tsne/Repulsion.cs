using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// t-SNE's repulsive forces by the Barnes-Hut approximation (van der Maaten, 2014). The points of a leaf share one walk of the tree,
/// and then meet what it found a vector at a time.
/// </summary>
internal sealed class Repulsion(int count)
{
    private const int LeafPoints = 32, Width = 8;

    /// <summary>A cell acts as one point on a leaf that is this many of its widths from its centre of mass.</summary>
    private const float Separation = 2;

    private readonly int[] _order = [.. Enumerable.Range(0, count)];
    private readonly Vector2[] _sorted = new Vector2[count];
    private readonly List<Cell> _cells = [];
    private readonly List<int> _leaves = [];

    /// <summary>Writes Σ w² (y - y') for each point, with w = 1 / (1 + |y - y'|²), and returns Σ w over all pairs.</summary>
    public double Compute(Vector2[] positions, Vector2[] forces, CancellationToken cancellation)
    {
        for (var i = 0; i < count; i++) _sorted[i] = positions[_order[i]];
        _cells.Clear();
        _leaves.Clear();
        Split(0, count);
        var totals = new double[(_leaves.Count + 15) / 16];
        Cores.For(totals.Length, group =>
        {
            var sources = new Sources();
            for (var leaf = 16 * group; leaf < Math.Min(_leaves.Count, 16 * group + 16); leaf++) totals[group] += Push(_cells[_leaves[leaf]], sources, forces);
        }, cancellation);
        return totals.Sum() - count;
    }

    /// <summary>Cells are listed with their descendants after them, so a walk needs no stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int from, int to)
    {
        var (low, high, sum, index) = (_sorted[from], _sorted[from], Vector2.Zero, _cells.Count);
        foreach (var point in _sorted.AsSpan(from..to)) (low, high, sum) = (Vector2.MinNative(low, point), Vector2.MaxNative(high, point), sum + (point - _sorted[from]));
        var (cell, extent) = (new Cell(from, to, low, high, _sorted[from] + sum / (to - from), 0), high - low);
        _cells.Add(cell);
        if (to - from <= LeafPoints)
        {
            _leaves.Add(index);
        }
        else
        {
            var (across, middle, cut) = (extent.X >= extent.Y, (low + high) / 2, from);
            for (var end = to - 1; cut <= end;)
            {
                if (across ? _sorted[cut].X < middle.X : _sorted[cut].Y < middle.Y) cut++;
                else if (!(across ? _sorted[end].X < middle.X : _sorted[end].Y < middle.Y)) end--;
                else (_sorted[cut], _sorted[end], _order[cut], _order[end]) = (_sorted[end], _sorted[cut], _order[end], _order[cut]);
            }

            // Points that coincide are cut in the middle of their list.
            if (cut == from || cut == to) cut = (from + to) / 2;
            Split(from, cut);
            Split(cut, to);
        }

        _cells[index] = cell with { Next = _cells.Count };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Push(Cell leaf, Sources sources, Vector2[] forces)
    {
        sources.Count = 0;
        var cells = CollectionsMarshal.AsSpan(_cells);
        for (var at = 0; at < cells.Length;)
        {
            ref readonly var cell = ref cells[at];
            var (gap, extent) = (cell.Centre - Vector2.MinNative(Vector2.MaxNative(cell.Centre, leaf.Low), leaf.High), cell.High - cell.Low);
            var reach = Separation * float.MaxNative(extent.X, extent.Y);
            var far = gap.LengthSquared() >= reach * reach;
            if (far) sources.Add(cell.Centre, cell.To - cell.From);
            else if (cell.Next == at + 1) for (var i = cell.From; i < cell.To; i++) sources.Add(_sorted[i], 1);
            at = far ? cell.Next : at + 1;
        }

        while (sources.Count % Width != 0) sources.Add(Vector2.Zero, 0);
        var total = 0.0;
        for (var i = leaf.From; i < leaf.To; i++)
        {
            Vector256<float> x = Vector256.Create(_sorted[i].X), y = Vector256.Create(_sorted[i].Y), sum = default, pushX = default, pushY = default;
            for (nuint at = 0; at < (nuint)sources.Count; at += Width)
            {
                Vector256<float> dx = x - Vector256.LoadUnsafe(ref sources.X[0], at), dy = y - Vector256.LoadUnsafe(ref sources.Y[0], at);
                var near = Vector256<float>.One / Vector256.MultiplyAddEstimate(dx, dx, Vector256.MultiplyAddEstimate(dy, dy, Vector256<float>.One));
                var weight = near * Vector256.LoadUnsafe(ref sources.Mass[0], at);
                (sum, pushX, pushY) = (sum + weight, Vector256.MultiplyAddEstimate(weight * near, dx, pushX), Vector256.MultiplyAddEstimate(weight * near, dy, pushY));
            }

            (forces[_order[i]], total) = (new Vector2(Vector256.Sum(pushX), Vector256.Sum(pushY)), total + Vector256.Sum(sum));
        }

        return total;
    }

    private readonly record struct Cell(int From, int To, Vector2 Low, Vector2 High, Vector2 Centre, int Next);

    /// <summary>The points and cells that act on one leaf.</summary>
    private sealed class Sources
    {
        public float[] X = new float[512], Y = new float[512], Mass = new float[512];

        public int Count { get; set; }

        public void Add(Vector2 place, float mass)
        {
            if (Count == X.Length) (X, Y, Mass) = ([.. X, .. X], [.. Y, .. Y], [.. Mass, .. Mass]);
            (X[Count], Y[Count], Mass[Count]) = (place.X, place.Y, mass);
            Count++;
        }
    }
}
