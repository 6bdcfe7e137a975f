namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads a text file's lines as bytes, with any line end, and knows where each one starts.</summary>
internal sealed class LineReader : IDisposable
{
    private readonly InputFile _file;
    private readonly Stream _stream;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _drained;

    public LineReader(InputFile file, long from = 0)
    {
        _file = file;
        _stream = TextDecoding.OpenNarrow(file);
        Position = from;
        _stream.Skip(from);
    }

    /// <summary>Where the next line starts.</summary>
    public long Position { get; private set; }

    /// <summary>
    /// The next line, which is valid until the next call. The two bytes of CRLF have an empty line between them.
    /// </summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            var waiting = _buffer.AsSpan(_start.._end);
            var length = waiting.IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0 || _drained)
            {
                line = length >= 0 ? waiting[..length] : waiting;
                var taken = Math.Min(line.Length + 1, waiting.Length);
                _start += taken;
                Position += taken;
                return taken > 0;
            }

            if (waiting.Length >= ReaderLimits.HeaderBytes)
                throw _file.Fault(
                    $"a row is longer than the limit of {ReaderLimits.HeaderBytes} bytes. "
                        + "Save it with one sample a row and one channel a column."
                );
            if (waiting.Length == _buffer.Length)
                _buffer = new byte[2 * _buffer.Length];
            waiting.CopyTo(_buffer);
            var read = _stream.Read(_buffer.AsSpan(waiting.Length));
            _start = 0;
            _end = waiting.Length + read;
            _drained = read == 0;
        }
    }

    public void Dispose() => _stream.Dispose();
}
