using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Copies an HDF5 array, which may be in compressed chunks, to a plain stream of its numbers.</summary>
internal static class Mat73Numbers
{
    private const ulong BlockElements = 1 << 21;
    private const ulong MaxBlockElements = 1 << 26;

    public static SampleType? TypeOf(IH5DataType type) =>
        (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 4) => SampleType.Float32,
            (H5DataTypeClass.FloatingPoint, 8) => SampleType.Float64,
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? SampleType.Int8 : SampleType.UInt8,
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? SampleType.Int16 : SampleType.UInt16,
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? SampleType.Int32 : SampleType.UInt32,
            (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? SampleType.Int64 : SampleType.UInt64,
            _ => null,
        };

    public static Stream Unpack(NativeDataset array, SampleType type) =>
        new SampleEncoding(type).Bytes switch
        {
            1 => Unpack<byte>(array),
            2 => Unpack<ushort>(array),
            4 => Unpack<uint>(array),
            _ => Unpack<ulong>(array),
        };

    private static Stream Unpack<T>(NativeDataset array)
        where T : unmanaged
    {
        using var spool = new Spool();
        var shape = array.Space.Dimensions;
        if (
            array.Layout.Class == H5DataLayoutClass.Chunked
            && array.Layout.Chunks.Aggregate(1.0, (product, length) => product * length) > MaxBlockElements
        )
            throw new InvalidDataException("A chunk is too large.");
        if (shape.Aggregate(1.0, (product, length) => product * length) <= BlockElements)
        {
            spool.Append(MemoryMarshal.AsBytes(array.Read<T[]>().AsSpan()));
            return spool.Finish();
        }

        // The slowest dimension that is longer than one holds the rows.
        // A row that is too long for a block is cut as well.
        var axes = Enumerable.Range(0, shape.Length).Where(axis => shape[axis] > 1).ToList();
        var rows = axes.Count > 1 ? shape[axes[0]] : 1;
        var columns = shape[axes[^1]];
        var rowLength = shape.Aggregate(1UL, (product, length) => product * length) / rows;
        var rowStep = Math.Max(1, BlockElements / rowLength);
        var columnStep = Math.Min(columns, BlockElements);
        for (ulong row = 0; row < rows; row += rowStep)
        {
            for (ulong column = 0; column < columns; column += columnStep)
            {
                var starts = new ulong[shape.Length];
                var lengths = shape.ToArray();
                starts[axes[0]] = row;
                lengths[axes[0]] = Math.Min(rowStep, rows - row);
                starts[axes[^1]] = column;
                lengths[axes[^1]] = Math.Min(columnStep, columns - column);
                spool.Append(
                    MemoryMarshal.AsBytes(
                        array.Read<T[]>(new HyperslabSelection(shape.Length, starts, lengths)).AsSpan()
                    )
                );
            }
        }

        return spool.Finish();
    }
}
