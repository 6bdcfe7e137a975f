using System.Text;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads the arrays within one variable of a MAT v5 file.</summary>
/// <param name="mat">The file.</param>
/// <param name="cursor">The variable's bytes.</param>
/// <param name="openLarge">Opens the numbers of an array that is too large to keep.</param>
internal sealed class Mat5Parser(
    Mat5File mat,
    Mat5Cursor cursor,
    Func<Mat5Element, MatrixLayout, ISampleReader> openLarge
)
{
    public const int InlineBytes = 256;
    private const int BytesPerValue = 128;
    private const uint Matrix = 14;
    private const uint Utf8 = 16;
    private const uint Utf16 = 17;
    private const uint Utf32 = 18;
    private const long CellClass = 1;
    private const long StructClass = 2;
    private const long CharClass = 4;
    private const long DoubleClass = 6;
    private const long UInt64Class = 15;
    private const long ComplexFlag = 0x800;
    private const long LogicalFlag = 0x200;

    public (string Name, MatValue Value) ReadArray(Mat5Element array, int depth = 0)
    {
        if (array.Type != Matrix)
            throw mat.File.Damaged("a variable is not an array");
        if (depth > ReaderLimits.Nesting)
            throw mat.File.Fault(
                $"its structs and cells are nested deeper than the limit of {ReaderLimits.Nesting}. "
                    + "Save the recording alone."
            );
        mat.Charge(BytesPerValue);
        cursor.Position = array.Start;
        var result = array.Bytes == 0 ? ("", MatValue.Nothing) : ReadParts(array.End, depth);
        cursor.Position = array.Next;
        return result;
    }

    private (string, MatValue) ReadParts(long end, int depth)
    {
        if (Integers(cursor.Next(end)) is not [var flags, ..])
            throw mat.File.Damaged("an array has no class");
        var arrayClass = flags & 0xFF;
        if (arrayClass is not (CellClass or StructClass or CharClass or (>= DoubleClass and <= UInt64Class)))
            return ("", MatValue.Nothing);

        var shape = Integers(cursor.Next(end));
        var count = shape.Aggregate(1.0, (product, length) => product * length);
        if (shape.Length < 2 || shape.Any(length => length < 0) || count > uint.MaxValue)
            throw mat.File.Damaged("an array has an impossible shape");
        var name = Encoding.UTF8.GetString(Bytes(cursor.Next(end)));
        return (
            name,
            arrayClass switch
            {
                _ when count == 0 || (flags & (ComplexFlag | LogicalFlag)) != 0 => MatValue.Nothing,
                CellClass => new MatCells(ReadArrays((long)count, end, depth)),
                StructClass => ReadStruct((long)count, end, depth),
                CharClass => MatText.FromColumns(Characters(cursor.Next(end)), shape[0]),
                _ => ReadNumbers(shape, (long)count, cursor.Next(end)),
            }
        );
    }

    private List<MatValue> ReadArrays(long count, long end, int depth)
    {
        var values = new List<MatValue>();
        while (values.Count < count)
            values.Add(ReadArray(cursor.Next(end), depth + 1).Value);
        return values;
    }

    private MatStruct ReadStruct(long count, long end, int depth)
    {
        if (Integers(cursor.Next(end)) is not [>= 0 and <= 4096 and var width])
            throw mat.File.Damaged("a struct has no field names");
        var names = Bytes(cursor.Next(end));
        mat.Charge(names.Length / Math.Max(width, 1) * BytesPerValue);
        string[] fields =
        [
            .. names.Chunk((int)Math.Max(width, 1)).Select(name => Encoding.UTF8.GetString(name).Split('\0')[0]),
        ];
        var values = ReadArrays(count * fields.Length, end, depth);
        return new MatStruct(fields, field =>
            [.. Enumerable.Range(0, (int)count).Select(element => values[(element * fields.Length) + field])]
        );
    }

    private MatNumbers ReadNumbers(long[] shape, long count, Mat5Element data)
    {
        // MATLAB stores numbers in the smallest type that holds them, whatever the array's class.
        var encoding = EncodingOf(data);
        if (data.Bytes != count * encoding.Bytes)
            throw mat.File.Damaged($"an array of {count} numbers has {data.Bytes} bytes");
        var inline = data.Bytes <= InlineBytes ? Bytes(data) : null;
        return new MatNumbers(shape, (channels, samples, multiplexed) =>
        {
            var layout = new MatrixLayout(encoding, channels, samples, multiplexed);
            return inline is null ? openLarge(data, layout) : new MatrixReader(new MemoryStream(inline), layout);
        });
    }

    private string Characters(Mat5Element data)
    {
        mat.Charge(2 * data.Bytes);
        var encoding = data.Type switch
        {
            Utf8 => Encoding.UTF8,
            Utf32 => new UTF32Encoding(mat.BigEndian, byteOrderMark: false),
            _ when data.Type != Utf16 && EncodingOf(data).Bytes == 1 => Encoding.Latin1,
            _ => mat.BigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode,
        };
        return encoding.GetString(Bytes(data));
    }

    private long[] Integers(Mat5Element data)
    {
        if (data.Bytes > InlineBytes)
            throw mat.File.Damaged("an array has an impossible shape");
        var encoding = EncodingOf(data);
        var values = new double[data.Bytes / encoding.Bytes];
        encoding.Decode(Bytes(data), 1, values);
        return Array.ConvertAll(values, value => (long)value);
    }

    private byte[] Bytes(Mat5Element data)
    {
        mat.Charge(data.Bytes);
        var bytes = new byte[data.Bytes];
        cursor.Read(data.Start, bytes);
        return bytes;
    }

    private SampleEncoding EncodingOf(Mat5Element data) =>
        new(
            data.Type switch
            {
                1 => SampleType.Int8,
                2 => SampleType.UInt8,
                3 => SampleType.Int16,
                4 => SampleType.UInt16,
                5 => SampleType.Int32,
                6 => SampleType.UInt32,
                7 => SampleType.Float32,
                9 => SampleType.Float64,
                12 => SampleType.Int64,
                13 => SampleType.UInt64,
                _ => throw mat.File.Damaged($"an array has the unknown number type {data.Type}"),
            },
            mat.BigEndian
        );
}
