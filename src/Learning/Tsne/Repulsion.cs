using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// t-SNE's repulsive forces by the Barnes-Hut approximation (van der Maaten, 2014). The points of a leaf share one
/// walk of the tree, and then meet what it found a vector at a time.
/// </summary>
internal sealed class Repulsion(int count)
{
    private const int LeafPoints = 64;
    private const int LeavesPerTask = 16;

    /// <summary>A cell acts as one point on a leaf that is this many of its widths from its centre of mass.</summary>
    private const float Separation = 2;

    /// <summary>The points in the tree's order. It is kept from step to step, since they move little.</summary>
    private readonly int[] _order = [.. Enumerable.Range(0, count)];

    /// <summary>Their positions, in that order.</summary>
    private readonly Vector2[] _sorted = new Vector2[count];

    /// <summary>The tree's cells, each followed by its descendants, so that a walk needs no stack.</summary>
    private readonly List<Cell> _cells = [];

    private readonly List<int> _leaves = [];

    /// <summary>
    /// Writes Σ w² (y - y') for each point y, with w = 1 / (1 + |y - y'|²), and returns Σ w over all pairs.
    /// </summary>
    public double Compute(Vector2[] positions, Vector2[] forces, CancellationToken cancellation)
    {
        for (var i = 0; i < count; i++)
            _sorted[i] = positions[_order[i]];
        _cells.Clear();
        _leaves.Clear();
        AddCell(0, count);

        var totals = new double[(_leaves.Count + LeavesPerTask - 1) / LeavesPerTask];

        void RepelLeaves(int task)
        {
            var masses = new Masses();
            var end = Math.Min(_leaves.Count, (task + 1) * LeavesPerTask);
            for (var leaf = task * LeavesPerTask; leaf < end; leaf++)
                totals[task] += RepelLeaf(_cells[_leaves[leaf]], masses, forces);
        }

        Cores.For(totals.Length, RepelLeaves, cancellation);

        // Each point has also met itself, with w = 1.
        return totals.Sum() - count;
    }

    /// <summary>Adds the cell of a range of points, and all its descendants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(int from, int to)
    {
        // Summing offsets from one of the points loses less to rounding than summing their positions.
        var origin = _sorted[from];
        var low = origin;
        var high = origin;
        var offsets = Vector2.Zero;
        foreach (var point in _sorted.AsSpan(from..to))
        {
            low = Vector2.MinNative(low, point);
            high = Vector2.MaxNative(high, point);
            offsets += point - origin;
        }

        var index = _cells.Count;
        var cell = new Cell(from, to, low, high, Centre: origin + offsets / (to - from), Next: 0);
        _cells.Add(cell);
        if (to - from <= LeafPoints)
        {
            _leaves.Add(index);
        }
        else
        {
            var cut = Partition(cell);
            AddCell(from, cut);
            AddCell(cut, to);
        }

        _cells[index] = cell with { Next = _cells.Count };
    }

    /// <summary>Parts a cell at the middle of its longer side, and returns where the upper points start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(Cell cell)
    {
        var extent = cell.High - cell.Low;
        var alongX = extent.X >= extent.Y;
        var middle = (cell.Low + cell.High) / 2;
        var cut = cell.From;
        var last = cell.To - 1;
        while (cut <= last)
        {
            if (IsBelow(_sorted[cut], middle, alongX))
            {
                cut++;
            }
            else if (!IsBelow(_sorted[last], middle, alongX))
            {
                last--;
            }
            else
            {
                (_sorted[cut], _sorted[last]) = (_sorted[last], _sorted[cut]);
                (_order[cut], _order[last]) = (_order[last], _order[cut]);
            }
        }

        // Points that coincide are cut in the middle of their list.
        return cut == cell.From || cut == cell.To ? (cell.From + cell.To) / 2 : cut;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static bool IsBelow(Vector2 point, Vector2 middle, bool alongX) =>
            alongX ? point.X < middle.X : point.Y < middle.Y;
    }

    /// <summary>Writes the forces on a leaf's points, and returns their part of Σ w.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RepelLeaf(Cell leaf, Masses masses, Vector2[] forces)
    {
        CollectMasses(leaf, masses);
        var total = 0.0;
        for (var i = leaf.From; i < leaf.To; i++)
            total += masses.Repel(_sorted[i], out forces[_order[i]]);
        return total;
    }

    /// <summary>Walks the tree, taking each far cell as one mass, and each near leaf point by point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CollectMasses(Cell leaf, Masses masses)
    {
        masses.Clear();
        var cells = CollectionsMarshal.AsSpan(_cells);
        var index = 0;
        while (index < cells.Length)
        {
            ref readonly var cell = ref cells[index];
            var nearestInLeaf = Vector2.MinNative(Vector2.MaxNative(cell.Centre, leaf.Low), leaf.High);
            var extent = cell.High - cell.Low;
            var farEnough = Separation * float.MaxNative(extent.X, extent.Y);
            if ((cell.Centre - nearestInLeaf).LengthSquared() >= farEnough * farEnough)
            {
                masses.Add(cell.Centre, cell.To - cell.From);
                index = cell.Next;
                continue;
            }

            var isLeaf = cell.Next == index + 1;
            if (isLeaf)
            {
                for (var i = cell.From; i < cell.To; i++)
                    masses.Add(_sorted[i], 1);
            }

            index++;
        }

        masses.Pad();
    }

    /// <summary>A range of the sorted points, with their bounding box and centre of mass.</summary>
    /// <param name="Next">The first cell after its descendants.</param>
    private readonly record struct Cell(int From, int To, Vector2 Low, Vector2 High, Vector2 Centre, int Next);
}
