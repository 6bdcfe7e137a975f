using System.Globalization;

namespace AdhdEeg.Store.Arrays;

/// <summary>An array's entry in a safetensors header.</summary>
/// <param name="Type">The format's name for its element type, such as F32.</param>
/// <param name="Shape">Its extent in each dimension, slowest first.</param>
/// <param name="Offset">Where its bytes start, after the header.</param>
/// <param name="Bytes">How many there are.</param>
public sealed record ArrayLayout(string Type, IReadOnlyList<long> Shape, long Offset, long Bytes)
{
    /// <summary>A type's name ends in its number of bits.</summary>
    internal int ElementBytes => int.Parse(Type[1..], CultureInfo.InvariantCulture) / 8;

    internal static string TypeOf<T>()
        where T : unmanaged =>
        default(T) switch
        {
            byte => "U8",
            short => "I16",
            int => "I32",
            long => "I64",
            Half => "F16",
            float => "F32",
            double => "F64",
            _ => throw new NotSupportedException($"Safetensors has no type for {typeof(T)}."),
        };
}
