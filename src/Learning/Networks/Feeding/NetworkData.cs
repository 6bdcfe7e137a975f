using System.Runtime.InteropServices;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Feeding;

/// <summary>Writes the values of example number <paramref name="index"/>.</summary>
internal delegate void ExampleFiller<T>(int index, Span<T> destination);

/// <summary>Examples that a network reads a batch at a time, so that they need not all be in memory.</summary>
/// <param name="Count">How many examples there are.</param>
/// <param name="Table">The rows that they are made of.</param>
/// <param name="RowsOf">The rows of an example, by its index. Every example has as many.</param>
/// <param name="Form">Turns rows into what the network sees.</param>
internal sealed record NetworkData(int Count, RowTable Table, Func<int, long[]> RowsOf, IInputForm Form)
{
    /// <summary>Each example's class, or null for examples that are only scored.</summary>
    public bool[]? IsAdhd { get; init; }

    /// <summary>Examples of <paramref name="width"/> floats each, which the network sees as they are.</summary>
    public static NetworkData OfFloats(int count, int width, ExampleFiller<float> fill, bool[]? isAdhd = null) =>
        OfOneRowEach(count, width, ScalarType.Float32, fill, PlainForm.Instance) with
        {
            IsAdhd = isAdhd,
        };

    /// <summary>Examples of <paramref name="width"/> bytes each.</summary>
    public static NetworkData OfBytes(int count, int width, ExampleFiller<byte> fill, IInputForm form) =>
        OfOneRowEach(count, width, ScalarType.Byte, fill, form);

    private static NetworkData OfOneRowEach<T>(
        int count,
        int width,
        ScalarType type,
        ExampleFiller<T> fill,
        IInputForm form
    )
        where T : unmanaged
    {
        void Read(long first, Span<byte> destination)
        {
            var values = MemoryMarshal.Cast<byte, T>(destination);
            for (var row = 0; row < values.Length / width; row++)
                fill((int)first + row, values.Slice(row * width, width));
        }

        return new NetworkData(count, new RowTable(count, width, type, Read), index => [index], form);
    }
}
