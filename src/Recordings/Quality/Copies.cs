using System.Numerics.Tensors;

namespace AdhdEeg.Recordings.Quality;

/// <summary>Finds recordings that hold the same signal, whatever their format, unit or channel order.</summary>
public static class Copies
{
    /// <summary>Two windows' worth. Fewer values could agree by chance.</summary>
    private const int MinValues = 16;

    /// <summary>
    /// The most that one value may differ, as a share of the amplitude. Saving as 16-bit integers costs far less.
    /// </summary>
    private const double Tolerance = 0.01;

    /// <summary>What two sketches differ by must also be small beside what each varies by.</summary>
    private const double MaxShareOfSpread = 0.05;

    /// <summary>
    /// The difference of two values moves by at most this between copies, so copies fall in the same or adjacent cells.
    /// </summary>
    private const double CellWidth = 2 * Tolerance;

    private static readonly int[] Steps = [-1, 0, 1];

    /// <summary>
    /// Groups of two or more indexes into <paramref name="surveys"/>, each ascending. A copy may be cut short or padded
    /// at its end.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<int>> Find(IReadOnlyList<RecordingSurvey> surveys)
    {
        var groups = new List<List<int>>();
        var grid = new Dictionary<Cell, List<Group>>();
        var sketches = surveys.Select(survey => Sketch.Decode(survey.Fingerprint)).ToList();

        // Longest first, so that a group is represented by the sketch that says most.
        foreach (
            var index in Enumerable
                .Range(0, surveys.Count)
                .Where(i => sketches[i].Length >= MinValues)
                .OrderByDescending(i => sketches[i].Length)
        )
        {
            var sketch = sketches[index];
            var cell = Cell.Of(sketches[index]);
            var group = cell.Neighbourhood()
                .SelectMany(near => grid.GetValueOrDefault(near) ?? [])
                .FirstOrDefault(other => Agree(other.Sketch, sketch));
            if (group is null)
            {
                group = new Group(sketch, []);
                groups.Add(group.Members);
                if (!grid.TryAdd(cell, [group]))
                    grid[cell].Add(group);
            }

            group.Members.Add(index);
        }

        return
        [
            .. groups
                .Where(members => members.Count > 1)
                .Select(members => members.Order().ToList())
                .OrderBy(members => members[0]),
        ];
    }

    private static bool Agree(double[] longer, double[] shorter)
    {
        var difference = new double[shorter.Length];
        TensorPrimitives.Subtract<double>(longer.AsSpan(0, shorter.Length), shorter, difference);
        var unitShift = TensorPrimitives.Average<double>(difference);
        return difference.All(value => Math.Abs(value - unitShift) <= Tolerance)
            && TensorPrimitives.StdDev<double>(difference)
                < MaxShareOfSpread * TensorPrimitives.StdDev<double>(shorter);
    }

    private sealed record Group(double[] Sketch, List<int> Members);

    /// <summary>
    /// A place in a grid over differences of a sketch's first values, which keeps the search near linear.
    /// </summary>
    private readonly record struct Cell(int A, int B, int C, int D)
    {
        public static Cell Of(double[] sketch)
        {
            return new Cell(Along(0), Along(2), Along(4), Along(6));

            int Along(int value) => (int)Math.Floor((sketch[value] - sketch[value + MinValues / 2]) / CellWidth);
        }

        public IEnumerable<Cell> Neighbourhood()
        {
            var centre = this;
            return from a in Steps
                from b in Steps
                from c in Steps
                from d in Steps
                select new Cell(centre.A + a, centre.B + b, centre.C + c, centre.D + d);
        }
    }
}
