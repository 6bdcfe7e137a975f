using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// t-SNE's repulsive forces by the Barnes-Hut approximation (van der Maaten, 2014). The points of a leaf share one walk of the tree,
/// and then meet what it found a vector at a time.
/// </summary>
internal sealed class Repulsion(int count)
{
    private const int LeafPoints = 64;

    /// <summary>A cell acts as one point on a leaf that is this many of its widths from its centre of mass.</summary>
    private const float Separation = 2;

    private readonly int[] _order = [.. Enumerable.Range(0, count)];
    private readonly Vector2[] _sorted = new Vector2[count];
    private readonly List<Cell> _cells = [];
    private readonly List<int> _leaves = [];

    /// <summary>Writes Σ w² (y - y') for each point, with w = 1 / (1 + |y - y'|²), and returns Σ w over all pairs.</summary>
    public double Compute(Vector2[] positions, Vector2[] forces, CancellationToken cancellation)
    {
        for (var i = 0; i < count; i++)
            _sorted[i] = positions[_order[i]];
        _cells.Clear();
        _leaves.Clear();
        Split(0, count);
        var totals = new double[(_leaves.Count + 15) / 16];
        Cores.For(
            totals.Length,
            group =>
            {
                var masses = new Masses();
                for (var leaf = 16 * group; leaf < Math.Min(_leaves.Count, 16 * group + 16); leaf++)
                    totals[group] += Push(_cells[_leaves[leaf]], masses, forces);
            },
            cancellation
        );
        return totals.Sum() - count;
    }

    /// <summary>Cells are listed with their descendants after them, so a walk needs no stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int from, int to)
    {
        var (low, high, sum, index) = (_sorted[from], _sorted[from], Vector2.Zero, _cells.Count);
        foreach (var point in _sorted.AsSpan(from..to))
            (low, high, sum) = (
                Vector2.MinNative(low, point),
                Vector2.MaxNative(high, point),
                sum + (point - _sorted[from])
            );
        var (cell, extent) = (new Cell(from, to, low, high, _sorted[from] + sum / (to - from), 0), high - low);
        _cells.Add(cell);
        if (to - from <= LeafPoints)
        {
            _leaves.Add(index);
        }
        else
        {
            var (across, middle, cut) = (extent.X >= extent.Y, (low + high) / 2, from);
            for (var end = to - 1; cut <= end; )
            {
                if (across ? _sorted[cut].X < middle.X : _sorted[cut].Y < middle.Y)
                    cut++;
                else if (!(across ? _sorted[end].X < middle.X : _sorted[end].Y < middle.Y))
                    end--;
                else
                    (_sorted[cut], _sorted[end], _order[cut], _order[end]) = (
                        _sorted[end],
                        _sorted[cut],
                        _order[end],
                        _order[cut]
                    );
            }

            // Points that coincide are cut in the middle of their list.
            if (cut == from || cut == to)
                cut = (from + to) / 2;
            Split(from, cut);
            Split(cut, to);
        }

        _cells[index] = cell with { Next = _cells.Count };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Push(Cell leaf, Masses masses, Vector2[] forces)
    {
        masses.Clear();
        var cells = CollectionsMarshal.AsSpan(_cells);
        for (var at = 0; at < cells.Length; )
        {
            ref readonly var cell = ref cells[at];
            var (gap, extent) = (
                cell.Centre - Vector2.MinNative(Vector2.MaxNative(cell.Centre, leaf.Low), leaf.High),
                cell.High - cell.Low
            );
            var reach = Separation * float.MaxNative(extent.X, extent.Y);
            var far = gap.LengthSquared() >= reach * reach;
            if (far)
                masses.Add(cell.Centre, cell.To - cell.From);
            else if (cell.Next == at + 1)
                for (var i = cell.From; i < cell.To; i++)
                    masses.Add(_sorted[i], 1);
            at = far ? cell.Next : at + 1;
        }

        masses.Pad();
        var total = 0.0;
        for (var i = leaf.From; i < leaf.To; i++)
            total += masses.Push(_sorted[i], out forces[_order[i]]);
        return total;
    }

    private readonly record struct Cell(int From, int To, Vector2 Low, Vector2 High, Vector2 Centre, int Next);
}
