using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>One piece of a FIF file.</summary>
/// <param name="Block">The innermost block that it is in.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Type">How that is stored.</param>
/// <param name="Position">Where its contents start.</param>
/// <param name="Bytes">Their size.</param>
internal readonly record struct FifTag(FifBlock Block, FifKind Kind, int Type, long Position, int Bytes);

/// <summary>Walks the chain of big-endian tags that a FIF file is, and reads their contents on demand.</summary>
internal sealed class FifTags(InputFile file, Stream stream)
{
    private const int HeaderBytes = 16;
    private const int NoNextTag = -1;

    public InputFile File => file;

    public Stream Stream => stream;

    /// <summary>Whether the last walk met the file's end inside a block.</summary>
    public bool EndsEarly { get; private set; }

    /// <summary>Every whole tag. A block's own start and end count as inside it.</summary>
    public IEnumerable<FifTag> Walk()
    {
        var length = stream.Length;
        if (length < HeaderBytes || ReadInt32BigEndian(stream.ReadAt(0, 4)) != (int)FifKind.FileId)
            throw file.Fault("it is not a FIF file. Check its format and extension.");

        var blocks = new Stack<FifBlock>();
        var jumpsBack = new HashSet<long>();
        for (long position = 0; position != NoNextTag && position + HeaderBytes <= length; )
        {
            var (tag, next) = ReadHeader(position, blocks.Count > 0 ? blocks.Peek() : FifBlock.None);

            // A recording that crashed ends in part of a tag, or in zeros.
            if (tag.Position + tag.Bytes > length || tag.Kind == FifKind.None)
                break;
            if (tag.Kind == FifKind.BlockStart)
            {
                tag = tag with { Block = (FifBlock)Integer(tag) };
                blocks.Push(tag.Block);
            }

            if (blocks.Count > ReaderLimits.Nesting)
                throw file.Damaged($"its blocks are nested deeper than the limit of {ReaderLimits.Nesting}");
            yield return tag;
            if (tag.Kind == FifKind.BlockEnd)
                blocks.TryPop(out _);

            // A tag that was added later lies at the file's end, and leads back.
            if (next <= position && !jumpsBack.Add(next))
                throw file.Damaged("its tags run in a circle");
            position = next;
        }

        EndsEarly = blocks.Count > 0;
    }

    public byte[] Contents(FifTag tag) =>
        tag.Bytes <= ReaderLimits.MetadataBytes
            ? stream.ReadAt(tag.Position, tag.Bytes)
            : throw file.Damaged($"a tag of its header is larger than the limit of {ReaderLimits.MetadataBytes} bytes");

    public string Text(FifTag tag) => TextDecoding.DecodeNarrow(Contents(tag));

    /// <summary>A list of names, which colons separate.</summary>
    public string[] Names(FifTag tag)
    {
        var text = Text(tag);
        ReaderLimits.CheckAnnotations(file, text.AsSpan().Count(':'));
        return Array.ConvertAll(text.Split(':'), name => name.Replace("{COLON}", ":", StringComparison.Ordinal));
    }

    public int Integer(FifTag tag) =>
        tag.Bytes >= sizeof(int)
            ? ReadInt32BigEndian(stream.ReadAt(tag.Position, sizeof(int)))
            : throw file.Damaged("a number in its header is missing");

    public double[] Numbers(FifTag tag)
    {
        var encoding = EncodingOf(tag);
        ReaderLimits.CheckAnnotations(file, tag.Bytes / encoding.Bytes);
        var numbers = new double[tag.Bytes / encoding.Bytes];
        encoding.Decode(Contents(tag), 1, numbers);
        return numbers;
    }

    public SampleEncoding EncodingOf(FifTag tag) =>
        FifCodes.NumberTypes.TryGetValue(tag.Type & FifCodes.NumberTypeBits, out var type)
            ? new SampleEncoding(type, BigEndian: true)
            : throw file.Fault(
                "it holds complex numbers, or numbers of an unknown type. Save the signal as real ones."
            );

    private (FifTag Tag, long Next) ReadHeader(long position, FifBlock block)
    {
        var header = stream.ReadAt(position, HeaderBytes).AsSpan();
        var kind = (FifKind)ReadInt32BigEndian(header);
        var bytes = ReadInt32BigEndian(header[8..]);
        var next = ReadInt32BigEndian(header[12..]);
        if (bytes < 0 || next < NoNextTag)
            throw file.Damaged($"the tag at byte {position} has no valid size");
        var tag = new FifTag(block, kind, ReadInt32BigEndian(header[4..]), position + HeaderBytes, bytes);
        return (tag, next == 0 ? tag.Position + bytes : next);
    }
}
