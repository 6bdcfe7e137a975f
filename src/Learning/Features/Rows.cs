using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Features;

/// <summary>A matrix, one row after another. A row is usually an example, and a column a feature.</summary>
internal sealed class Rows(int count, int width, float[]? values = null)
{
    public int Count => count;

    public int Width => width;

    public float[] Values { get; } = values ?? new float[checked(count * width)];

    public Span<float> this[int row] => Values.AsSpan(row * width, width);

    /// <summary>Joins one or more rows of one length.</summary>
    public static Rows FromArrays(float[][] rows) => new(rows.Length, rows[0].Length, [.. rows.SelectMany(row => row)]);

    public static Rows Load(ArrayFile file, string name)
    {
        var shape = file.Layout(name).Shape;
        return new Rows((int)shape[0], (int)shape[1], file.ReadAll<float>(name));
    }

    public void Save(ArrayPack pack, string name) => Values.CopyTo(pack.Add<float>(name, count, width));

    /// <summary>A copy of the given rows, in the order given.</summary>
    public Rows Take(IReadOnlyList<int> rows)
    {
        var taken = new Rows(rows.Count, width);
        for (var i = 0; i < rows.Count; i++)
            this[rows[i]].CopyTo(taken[i]);
        return taken;
    }

    /// <summary>A copy of the given columns, in the order given.</summary>
    public Rows Columns(int[] columns)
    {
        var taken = new Rows(count, columns.Length);
        for (var row = 0; row < count; row++)
        {
            for (var i = 0; i < columns.Length; i++)
                taken.Values[row * columns.Length + i] = Values[row * width + columns[i]];
        }

        return taken;
    }

    public Rows Transposed()
    {
        var transposed = new Rows(width, count);
        for (var row = 0; row < count; row++)
        {
            for (var column = 0; column < width; column++)
                transposed.Values[column * count + row] = Values[row * width + column];
        }

        return transposed;
    }

    /// <summary>Computes one number for each row's index, on all cores.</summary>
    public float[] Map(Func<int, double> valueOfRow, CancellationToken cancellation)
    {
        var results = new float[count];
        Cores.For(count, row => results[row] = (float)valueOfRow(row), cancellation);
        return results;
    }
}
