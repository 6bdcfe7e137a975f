using System.Buffers;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// An empty stream in pooled memory. Arrays this large are seldom collected, so fresh ones would pile up over a long
/// build.
/// </summary>
internal sealed class RentedStream : MemoryStream
{
    private byte[]? _rented;

    /// <summary>
    /// It cannot grow beyond <see cref="MemoryStream.Capacity"/>, which is at least <paramref name="bytes"/>.
    /// </summary>
    public RentedStream(int bytes)
        : this(ArrayPool<byte>.Shared.Rent(bytes)) { }

    private RentedStream(byte[] rented)
        : base(rented)
    {
        _rented = rented;
        SetLength(0);
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        if (Interlocked.Exchange(ref _rented, null) is { } rented)
            ArrayPool<byte>.Shared.Return(rented);
    }
}
