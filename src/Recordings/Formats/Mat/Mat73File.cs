using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using PureHDF;
using PureHDF.VOL.Native;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// The variables of a MAT file of version 7.3, which is HDF5 with the dimensions reversed. Values are read when they
/// are asked for.
/// </summary>
internal sealed class Mat73File(InputFile file, Stream stream)
{
    private const int MaxSmallElements = 1 << 20;

    private NativeFile _root = null!;
    private Dictionary<ulong, IH5Object>? _referenced;
    private long _values;

    public MatStruct ReadVariables() => Guard(file, () =>
        {
            stream.Position = 0;
            _root = H5File.Open(new BoundedStream(stream), leaveOpen: true);
            return StructOf(_root, 0);
        });

    /// <summary>The HDF5 library has no exception of its own for a damaged file.</summary>
    public static T Guard<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is not (InputException or ScratchSpaceException or OperationCanceledException))
        {
            throw file.Damaged("its HDF5 structure cannot be read", error);
        }
    }

    private MatStruct StructOf(IH5Group group, int depth)
    {
        var members = group.Children().Take(MaxSmallElements).Where(member => !member.Name.StartsWith('#')).ToList();
        var columns = members.ConvertAll(member => new Lazy<IReadOnlyList<MatValue>>(() =>
            Guard<IReadOnlyList<MatValue>>(file, () =>
                // A field of a struct array is a list of references with no class of its own.
                member
                    is IH5Dataset { Type.Class: H5DataTypeClass.Reference } list
                && !list.AttributeExists("MATLAB_class")
                    ? Follow(list, depth + 1)
                    : [ValueOf(member, depth + 1)])
        ));
        return new MatStruct([.. members.Select(member => member.Name)], field => columns[field].Value);
    }

    private MatValue ValueOf(IH5Object member, int depth)
    {
        if (depth > ReaderLimits.Nesting)
            throw file.Fault(
                $"its structs and cells are nested deeper than the limit of {ReaderLimits.Nesting}. "
                    + "Save the recording alone."
            );
        if (++_values > 4L * ReaderLimits.Annotations)
            throw file.Fault("it has too many structs and cells. Save the recording alone.");
        if (member is IH5Group group)
            return StructOf(group, depth);
        if (
            member is not NativeDataset array
            || array.AttributeExists("MATLAB_empty")
            || array.AttributeExists("MATLAB_object_decode")
        )
            return MatValue.Nothing;

        var count = array.Space.Dimensions.Aggregate(1.0, (product, length) => product * length);
        if (count == 0)
            return MatValue.Nothing;
        ReaderLimits.CheckUnpacked(file, count * array.Type.Size, file.Length);
        if (array.Type.Class == H5DataTypeClass.Reference)
            return new MatCells(Follow(array, depth));
        long[] shape = [.. Enumerable.Reverse(array.Space.Dimensions).Select(length => (long)length).DefaultIfEmpty(1)];
        return (array.AttributeExists("MATLAB_class") ? array.Attribute("MATLAB_class").Read<string>() : "") switch
        {
            "char" => MatText.FromColumns(
                array.Type.Size == 1
                    ? Encoding.Latin1.GetString(Small<byte>(array))
                    : new string(MemoryMarshal.Cast<ushort, char>(Small<ushort>(array))),
                shape[0]
            ),
            not "logical" when Mat73Numbers.TypeOf(array.Type) is { } type => new MatNumbers(
                shape,
                (channels, samples, multiplexed) =>
                    new MatrixReader(
                        () => Guard(file, () => Mat73Numbers.Unpack(array, type)),
                        new MatrixLayout(new SampleEncoding(type), channels, samples, multiplexed)
                    )
            ),
            _ => MatValue.Nothing,
        };
    }

    private List<MatValue> Follow(IH5Dataset references, int depth) =>
        [.. Small<NativeObjectReference1>(references).Select(reference => ValueOf(Target(reference), depth + 1))];

    /// <summary>
    /// The library's own lookup searches the whole file for each reference, which is quadratic in the number of events.
    /// </summary>
    private IH5Object Target(NativeObjectReference1 reference)
    {
        _referenced ??= _root
            .Group("#refs#")
            .Children()
            .Take(4 * ReaderLimits.Annotations)
            .OfType<NativeObject>()
            .DistinctBy(AddressOf)
            .ToDictionary(AddressOf, IH5Object (target) => target);
        return _referenced[Unsafe.BitCast<NativeObjectReference1, ulong>(reference)];
    }

    private static ulong AddressOf(NativeObject target)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var named = typeof(NativeObject).GetProperty("Reference", Any)!.GetValue(target)!;
        return (ulong)named.GetType().GetProperty("Value", Any)!.GetValue(named)!;
    }

    private T[] Small<T>(IH5Dataset array) =>
        array.Space.Dimensions.Aggregate(1.0, (product, length) => product * length) <= MaxSmallElements
            ? array.Read<T[]>()
            : throw file.Fault(
                $"its variable {array.Name} has more than {MaxSmallElements} characters or cells. "
                    + "Save the recording alone."
            );
}
