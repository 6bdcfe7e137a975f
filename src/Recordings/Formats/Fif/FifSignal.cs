using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Finds the samples of a FIF recording, and the gaps between them.</summary>
internal sealed class FifSignal(InputFile file, int channels, double rateHz)
{
    private const int MatrixDimensions = 3;

    /// <summary>The next sample's number by the amplifier's clock, which also counts those that were skipped.</summary>
    private double _clock;
    private long _skippedBuffers;
    private bool _isAfterGap = true;

    public BlockReader Blocks { get; } = new(file);

    public Timeline Timeline { get; } = new();

    public bool IsEpoched { get; private set; }

    /// <summary>Adds the next part of the recording.</summary>
    public void Add(FifTags part)
    {
        foreach (var tag in part.Walk())
        {
            if (tag.Block is FifBlock.Raw or FifBlock.Continuous or FifBlock.ShieldedRaw)
                TakeRaw(part, tag);
            else if (tag is { Kind: FifKind.Epochs, Block: FifBlock.Epochs or FifBlock.OldEpochs })
                AddEpochs(part, tag);
        }
    }

    private void TakeRaw(FifTags part, FifTag tag)
    {
        switch (tag.Kind)
        {
            case FifKind.FirstSample when Blocks.Samples == 0:
                _clock = part.Integer(tag);
                break;
            case FifKind.SkippedBuffers when part.Integer(tag) is > 0 and var buffers:
                _skippedBuffers += buffers;
                _isAfterGap = true;
                break;
            case FifKind.SkippedSamples when part.Integer(tag) is > 0 and var samples:
                _clock += samples;
                _isAfterGap = true;
                break;
            case FifKind.Buffer when tag.Bytes > 0:
                AddBuffer(part, tag);
                break;
        }
    }

    private void AddBuffer(FifTags part, FifTag tag)
    {
        var encoding = part.EncodingOf(tag);
        var (samples, spare) = Math.DivRem(tag.Bytes, channels * encoding.Bytes);
        if (spare != 0)
            throw part.File.Damaged($"a buffer does not hold whole samples of {channels} channels");

        // A skipped buffer is as long as the one that follows it.
        _clock += (double)_skippedBuffers * samples;
        _skippedBuffers = 0;
        AddBlock(part, new MatrixLayout(encoding, channels, samples, Multiplexed: true, tag.Position));
    }

    /// <summary>Epochs are one matrix. Its lengths follow it, innermost first, and then how many they are.</summary>
    private void AddEpochs(FifTags part, FifTag tag)
    {
        const int ShapeBytes = (MatrixDimensions + 1) * sizeof(int);
        var encoding = part.EncodingOf(tag);
        var shape = part.Stream.ReadAt(tag.Position + tag.Bytes - ShapeBytes, ShapeBytes).AsSpan();
        var samples = ReadInt32BigEndian(shape);
        var epochs = ReadInt32BigEndian(shape[8..]);
        var epochBytes = (long)samples * channels * encoding.Bytes;
        var isWhole = samples > 0 && (double)epochs * epochBytes == tag.Bytes - ShapeBytes;
        if (!isWhole || ReadInt32BigEndian(shape[12..]) != MatrixDimensions)
            throw part.File.Damaged($"its epochs are not a matrix of {channels} channels");

        IsEpoched = true;
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            _isAfterGap = true;
            var offset = tag.Position + epoch * epochBytes;
            AddBlock(part, new MatrixLayout(encoding, channels, samples, Multiplexed: false, offset));
        }
    }

    private void AddBlock(FifTags part, MatrixLayout block)
    {
        if (_isAfterGap)
            Timeline.StartStretch(_clock / rateHz, Blocks.Samples / rateHz);
        ReaderLimits.CheckAnnotations(file, Timeline.Stretches);
        _isAfterGap = false;
        Blocks.Add(part.Stream, block);
        _clock += block.Samples;
    }
}
