using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Features;

/// <summary>A matrix of examples by features, one example after another.</summary>
internal sealed class Rows(int count, int width, float[]? values = null)
{
    public int Count => count;

    public int Width => width;

    public float[] Values { get; } = values ?? new float[checked(count * width)];

    public Span<float> this[int row] => Values.AsSpan(row * width, width);

    public static Rows Load(ArrayFile file, string name) =>
        new((int)file.Layout(name).Shape[0], (int)file.Layout(name).Shape[1], file.ReadAll<float>(name));

    public void Save(ArrayPack pack, string name) => Values.CopyTo(pack.Add<float>(name, count, width));

    public Rows Take(IReadOnlyList<int> rows)
    {
        var taken = new Rows(rows.Count, width);
        for (var i = 0; i < rows.Count; i++)
            this[rows[i]].CopyTo(taken[i]);
        return taken;
    }

    public Rows Columns(int[] columns)
    {
        var taken = new Rows(count, columns.Length);
        for (var row = 0; row < count; row++)
        for (var i = 0; i < columns.Length; i++)
            taken.Values[row * columns.Length + i] = Values[row * width + columns[i]];
        return taken;
    }

    public Rows Transposed()
    {
        var turned = new Rows(width, count);
        for (var row = 0; row < count; row++)
        for (var column = 0; column < width; column++)
            turned.Values[column * count + row] = Values[row * width + column];
        return turned;
    }

    /// <summary>Computes one number for each row, on all cores.</summary>
    public float[] Map(Func<int, double> value, CancellationToken cancellation)
    {
        var results = new float[count];
        Cores.For(count, row => results[row] = (float)value(row), cancellation);
        return results;
    }
}
