using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads EGI's simple binary format, which Net Station exports as .raw.</summary>
internal sealed class EgiRawReader
{
    /// <summary>A segment starts with the number of its category, from 1, and its time in milliseconds.</summary>
    private const int SegmentHeaderBytes = 6;

    /// <summary>The event with which Net Station marks the start of each stretch of a continuous file.</summary>
    private const string StretchCode = "epoc";

    private readonly InputFile _file;
    private readonly Stream _stream;
    private readonly EgiRawHeader _header;
    private readonly BlockReader _blocks;
    private readonly List<Annotation> _annotations = [];
    private readonly List<double> _breaks = [];

    private EgiRawReader(InputFile file, Stream stream, BlockReader blocks)
    {
        _file = file;
        _stream = stream;
        _header = new EgiRawHeader(file, stream);
        _blocks = blocks;
    }

    private int Columns => _header.Channels + _header.EventCodes.Count;

    public static FileContents Read(InputFile file) =>
        OwningReader.Keep(file, stream => new EgiRawReader(file, stream, new BlockReader(file)).Read());

    private FileContents Read()
    {
        FindSegments();
        FindEvents();
        var claimed = _header.Segments * _header.SegmentSamples;
        var channels = Enumerable
            .Range(0, _header.Channels)
            .Select(index => new StoredChannel(index, $"E{index + 1}", _header.RateHz, _blocks.Samples)
            {
                Gain = _header.MicrovoltsPerStep,
                InMicrovolts = true,
            });
        return new FileContents("EGI simple binary", [.. channels], _blocks)
        {
            Annotations = _annotations,
            BreakSeconds = _breaks,
            Warnings =
                _blocks.Samples < claimed
                    ? [$"The header counts {claimed} samples, and the file ends early. {_blocks.Samples} are read."]
                    : [],
        };
    }

    private void FindSegments()
    {
        var rowBytes = Columns * _header.Encoding.Bytes;
        var position = _stream.Position;
        for (var segment = 0; segment < _header.Segments; segment++)
        {
            var start = position + (_header.IsSegmented ? SegmentHeaderBytes : 0);
            var samples = Math.Min(_header.SegmentSamples, (_stream.Length - start) / rowBytes);
            if (samples <= 0)
                break;
            if (_header.IsSegmented)
                MarkSegment(position, samples);
            _blocks.Add(_stream, new MatrixLayout(_header.Encoding, Columns, samples, Multiplexed: true, start));
            position = start + _header.SegmentSamples * rowBytes;
        }
    }

    private void MarkSegment(long position, long samples)
    {
        var onset = _blocks.Samples / _header.RateHz;
        _breaks.Add(onset);
        var category = ReadUInt16BigEndian(_stream.ReadAt(position, sizeof(ushort)));
        if (_header.Categories.ElementAtOrDefault(category - 1) is { Length: > 0 } name)
            _annotations.Add(new Annotation(onset, samples / _header.RateHz, name));
    }

    private void FindEvents()
    {
        int[] columns = [.. Enumerable.Range(_header.Channels, _header.EventCodes.Count)];
        foreach (var level in Levels.Of(_blocks, columns, _blocks.Samples).Where(level => level.Value != 0))
        {
            var marker = level.Marker(_header.RateHz, _header.EventCodes[level.Channel - _header.Channels]);
            _annotations.Add(marker);
            ReaderLimits.CheckAnnotations(_file, _annotations.Count);
            if (marker.Text == StretchCode)
                _breaks.Add(marker.OnsetSeconds);
        }
    }
}
