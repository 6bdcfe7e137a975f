using System.Runtime.InteropServices;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Store;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Reading;

/// <summary>Where a row lies in the store: its recording, its segment, and its number within that segment.</summary>
internal readonly record struct RowPlace(int Recording, int Segment, int Row);

/// <summary>A change that is made to rows as they are read, such as scaling them by their recording.</summary>
internal interface IRowAdjustment<T>
{
    /// <summary>Changes one or more rows of one segment, the first of which is at <paramref name="first"/>.</summary>
    void Apply(RowPlace first, Span<T> rows);
}

/// <summary>
/// One extractor's arrays of all recordings, numbered as the rows of one table, segment after segment.
/// </summary>
internal sealed class StoredRows : IDisposable
{
    private readonly Inputs _inputs;
    private readonly string _extractor;
    private readonly int _rowsPerSegment;

    /// <summary>Each recording's first segment, counted over all recordings. The last entry is their total.</summary>
    private readonly long[] _firstSegments;

    public StoredRows(Inputs inputs, string extractor, int rowsPerSegment)
    {
        _inputs = inputs;
        _extractor = extractor;
        _rowsPerSegment = rowsPerSegment;
        Reader = new PartReader(inputs, extractor);
        _firstSegments = new long[inputs.Recordings.Count + 1];
        for (var recording = 0; recording < inputs.Recordings.Count; recording++)
            _firstSegments[recording + 1] = _firstSegments[recording] + inputs.SegmentsOf(recording);
    }

    public PartReader Reader { get; }

    public long NumberOf(RowPlace place) =>
        (_firstSegments[place.Recording] + place.Segment) * _rowsPerSegment + place.Row;

    /// <summary>An array of bytes or floats as a table, with <paramref name="width"/> of them in a row.</summary>
    public RowTable Table<T>(string array, int width, IRowAdjustment<T>? adjustment)
        where T : unmanaged
    {
        void Read(long first, Span<byte> destination)
        {
            var unread = MemoryMarshal.Cast<byte, T>(destination);
            while (!unread.IsEmpty)
            {
                var place = PlaceOf(first);
                var rows = Math.Min(unread.Length / width, _rowsPerSegment - place.Row);
                var piece = unread[..(rows * width)];
                Reader.Read(array, place.Recording, place.Segment, (long)place.Row * width, piece);
                adjustment?.Apply(place, piece);
                unread = unread[piece.Length..];
                first += rows;
            }
        }

        var contents = _inputs.Recordings.Select(recording => recording.Arrays[_extractor].Key);
        var type = typeof(T) == typeof(byte) ? ScalarType.Byte : ScalarType.Float32;
        return new RowTable(_firstSegments[^1] * _rowsPerSegment, width, type, Read)
        {
            Key = $"{StoreJson.Hash(contents)} {array} {adjustment?.GetType().Name}",
        };
    }

    public void Dispose() => Reader.Dispose();

    /// <summary>Every recording of a dataset has a segment, so no two start at the same one.</summary>
    private RowPlace PlaceOf(long number)
    {
        var (segment, row) = Math.DivRem(number, _rowsPerSegment);
        var found = Array.BinarySearch(_firstSegments, segment);
        var recording = found >= 0 ? found : ~found - 1;
        return new RowPlace(recording, (int)(segment - _firstSegments[recording]), (int)row);
    }
}
