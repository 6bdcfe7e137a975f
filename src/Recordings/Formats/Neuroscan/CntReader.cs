namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads Neuroscan's continuous files: a header, the samples, and a table of events.</summary>
internal static class CntReader
{
    public static FileContents Read(InputFile file) => OwningReader.Keep(file, stream =>
        {
            var header = new CntHeader(file, stream);
            var count = header.Electrodes.Count;

            // A recording that was cut short has no event table, and is samples to its end.
            var hasTable = header.EventTable >= header.Bytes && header.EventTable <= stream.Length;
            var dataBytes = (hasTable ? header.EventTable : stream.Length) - header.Bytes;
            if (dataBytes < count * sizeof(short))
                throw file.Truncated("it ends after its header");
            var encoding = new SampleEncoding(CntSampleWidth.Find(file, stream, header, dataBytes));
            var blocks = FindBlocks(file, stream, header, encoding, dataBytes);

            var warnings = new List<string>();
            var events = CntEvents.Read(file, stream, header, count * encoding.Bytes);
            if (events is null)
                warnings.Add("Its event table is missing or damaged, so it has no markers. It may be truncated.");
            var samples = Length(header, blocks.Samples, events, warnings);
            var channels = Enumerable.Range(0, count).Select(index => Describe(index, header, samples, warnings));
            return new FileContents("Neuroscan", [.. channels], blocks)
            {
                Annotations = events?.Annotations ?? [],
                BreakSeconds = events?.BreakSeconds ?? [],
                Warnings = warnings,
            };
        });

    private static BlockReader FindBlocks(
        InputFile file,
        Stream stream,
        CntHeader header,
        SampleEncoding encoding,
        long dataBytes
    )
    {
        var count = header.Electrodes.Count;
        var blocks = new BlockReader(file);
        if (header.ChannelBlockBytes is not { } channelBytes)
        {
            var samples = dataBytes / (count * encoding.Bytes);
            blocks.Add(stream, new MatrixLayout(encoding, count, samples, Multiplexed: true, header.Bytes));
            return blocks;
        }

        var first = new MatrixLayout(encoding, count, channelBytes / encoding.Bytes, Multiplexed: false);
        var blockBytes = (long)channelBytes * count;
        ReaderLimits.CheckBlocks(file, dataBytes / blockBytes);
        for (long offset = 0; offset + blockBytes <= dataBytes; offset += blockBytes)
            blocks.Add(stream, first with { Offset = header.Bytes + offset });
        return blocks;
    }

    /// <summary>
    /// Some files have other bytes between their samples and their events. The header's length is believed where it
    /// covers most of the room, and every event.
    /// </summary>
    private static long Length(CntHeader header, long present, CntEvents? events, List<string> warnings)
    {
        var claimed = header.ClaimedSamples;
        var isPlausible = claimed > present / 2 && claimed < present;
        if (!isPlausible || events is null || events.Annotations.Exists(IsBeyond))
            return present;
        warnings.Add($"The header counts {claimed} samples, and the file has room for {present}. {claimed} are read.");
        return claimed;

        bool IsBeyond(Annotation note) => note.OnsetSeconds > claimed / header.RateHz;
    }

    private static StoredChannel Describe(int index, CntHeader header, long samples, List<string> warnings)
    {
        var electrode = header.Electrodes[index];
        var channel = new StoredChannel(index, electrode.Label, header.RateHz, samples) { MarkedBad = electrode.IsBad };
        var gain = electrode.MicrovoltsPerStep;
        if (double.IsNormal(gain))
            return channel with { Gain = gain, Offset = -electrode.Baseline * gain, InMicrovolts = true };
        warnings.Add($"Channel '{electrode.Label}' has no calibration, so it is not analysed.");
        return channel with { Kind = ChannelKind.Other };
    }
}
