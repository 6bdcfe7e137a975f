namespace AdhdEeg.Recordings.Formats;

/// <summary>A value in a MAT file of either version.</summary>
internal abstract class MatValue
{
    /// <summary>An empty array, or a value of a class that no recording uses.</summary>
    public static MatValue Nothing { get; } = new MatCells([]);

    /// <summary>The value of a scalar.</summary>
    public virtual double? Number => null;

    /// <summary>The rows of a character array, or the strings of a cell array.</summary>
    public virtual IReadOnlyList<string> Texts => [];

    public string? Text => Texts is [var only] ? only : null;
}

/// <summary>
/// A real numeric array. Its first dimension varies fastest, and its numbers stay in the file until they are read.
/// </summary>
/// <param name="shape">The length of each dimension.</param>
/// <param name="open">Opens it as a matrix of so many channels and samples, multiplexed or not.</param>
internal sealed class MatNumbers(long[] shape, Func<int, long, bool, ISampleReader> open) : MatValue
{
    public long[] Shape { get; } = shape;

    public long Count { get; } = shape.Aggregate(1L, (count, length) => count * length);

    public override double? Number => Count == 1 ? First(1)[0] : null;

    public bool IsVector => Count == Shape.Max();

    public ISampleReader Open(int channels, bool channelsFirst) => open(channels, Count / channels, channelsFirst);

    /// <summary>Its first numbers, in stored order.</summary>
    public double[] First(int most)
    {
        var values = new double[Math.Min(Count, most)];
        using var reader = Open(1, channelsFirst: true);
        reader.Read([0], 0, values.Length, values);
        return values;
    }
}

internal sealed class MatText(string[] rows) : MatValue
{
    public override IReadOnlyList<string> Texts => rows;

    /// <summary>A character matrix, which is stored by columns and padded with blanks.</summary>
    public static MatText FromColumns(string characters, long rows) =>
        rows <= 1 || rows > characters.Length
            ? new([characters.TrimEnd(' ', '\0')])
            : new([
                .. Enumerable
                    .Range(0, (int)rows)
                    .Select(row =>
                        string.Concat(
                                Enumerable
                                    .Range(0, (int)(characters.Length / rows))
                                    .Select(column => characters[(int)(row + (column * rows))])
                            )
                            .TrimEnd(' ', '\0')
                    ),
            ]);
}

internal sealed class MatCells(IReadOnlyList<MatValue> items) : MatValue
{
    public IReadOnlyList<MatValue> Items => items;

    public override double? Number => items is [var only] ? only.Number : null;

    public override IReadOnlyList<string> Texts =>
        items.Any(item => item.Text is not null) ? [.. items.Select(item => item.Text ?? "")] : [];
}

/// <summary>An array of structs, or the variables of a file as one struct.</summary>
/// <param name="fields">The names of the fields.</param>
/// <param name="column">A field's value in each element.</param>
internal sealed class MatStruct(IReadOnlyList<string> fields, Func<int, IReadOnlyList<MatValue>> column) : MatValue
{
    public IReadOnlyList<string> Fields => fields;

    /// <summary>The field of a single struct.</summary>
    public MatValue this[string field] => Column(field) is [var only] ? only : Nothing;

    public IReadOnlyList<MatValue> Column(string field)
    {
        for (var i = 0; i < fields.Count; i++)
            if (fields[i] == field)
                return column(i);
        return [];
    }
}
