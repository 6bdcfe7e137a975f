using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Feeding;

/// <summary>
/// Fills the destination with whole rows, from number <paramref name="first"/> on. Any thread may call it.
/// </summary>
internal delegate void RowReader(long first, Span<byte> destination);

/// <summary>
/// The equal pieces that examples are made of, such as all of a dataset's images, as they are stored.
/// </summary>
/// <param name="Count">How many rows there are.</param>
/// <param name="Width">The values in a row.</param>
/// <param name="Type">Bytes or 32-bit floats.</param>
internal sealed record RowTable(long Count, int Width, ScalarType Type, RowReader Read)
{
    /// <summary>
    /// Tables with the same key have the same rows, so fits can share one copy on a GPU. A table without a key is
    /// always streamed.
    /// </summary>
    public string? Key { get; init; }

    public int RowBytes => Width * (Type == ScalarType.Byte ? sizeof(byte) : sizeof(float));
}
