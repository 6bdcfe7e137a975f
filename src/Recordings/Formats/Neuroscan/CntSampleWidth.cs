using System.Runtime.InteropServices;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Tells whether a Neuroscan file has samples of 16 or of 32 bits, which its header does not say.</summary>
internal static class CntSampleWidth
{
    private const int ProbeBytes = 1 << 18;

    /// <summary>Above this ratio of the steps of even and odd words, they are the halves of longer numbers.</summary>
    private const int HalvesRatio = 16;

    /// <summary>Below this ratio, they are channels of their own.</summary>
    private const int ChannelsRatio = 4;

    /// <param name="file">The file.</param>
    /// <param name="stream">Its contents.</param>
    /// <param name="header">Its header.</param>
    /// <param name="dataBytes">The size of the samples that it holds.</param>
    public static SampleType Find(InputFile file, Stream stream, CntHeader header, long dataBytes)
    {
        var claimedBytes = header.EventTable - header.Bytes;
        var claimedNumbers = header.ClaimedSamples * header.Electrodes.Count;
        if (claimedNumbers > 0 && claimedBytes == claimedNumbers * sizeof(int))
            return SampleType.Int32;

        // Only the first SynAmps, of 16 bits, stored blocks.
        if (
            (claimedNumbers > 0 && claimedBytes == claimedNumbers * sizeof(short))
            || header.ChannelBlockBytes is not null
        )
            return SampleType.Int16;
        return FromSteps(stream, header, dataBytes)
            ?? throw file.Fault(
                "neither its header nor its samples show whether they have 16 or 32 bits. Convert it to FIF in MNE, "
                    + "with mne.io.read_raw_cnt(path, data_format=...).save(\"NAME_raw.fif\")."
            );
    }

    /// <summary>
    /// Reads the middle of the file as 16-bit words. The upper half of a 32-bit sample hardly moves from one instant to
    /// the next, where the lower half does. Two neighbouring 16-bit channels move about as much as each other.
    /// </summary>
    private static SampleType? FromSteps(Stream stream, CntHeader header, long dataBytes)
    {
        var rowBytes = header.Electrodes.Count * sizeof(int);
        var bytes = (int)Math.Min(ProbeBytes, dataBytes);
        var rowsBefore = (dataBytes - bytes) / 2 / rowBytes;
        var words = MemoryMarshal.Cast<byte, short>(
            stream.ReadAt(header.Bytes + rowsBefore * rowBytes, bytes).AsSpan()
        );

        var rowWords = rowBytes / sizeof(short);
        var evenSteps = new List<int>();
        var oddSteps = new List<int>();
        for (var i = rowWords; i + 1 < words.Length; i += 2)
        {
            var evenStep = Math.Abs(words[i] - words[i - rowWords]);
            var oddStep = Math.Abs(words[i + 1] - words[i + 1 - rowWords]);
            if (evenStep == 0 && oddStep == 0)
                continue;
            evenSteps.Add(evenStep);
            oddSteps.Add(oddStep);
        }

        if (evenSteps.Count == 0)
            return null;
        var (even, odd) = (Median(evenSteps), Median(oddSteps));
        if (even > HalvesRatio * odd)
            return SampleType.Int32;
        return even < ChannelsRatio * odd ? SampleType.Int16 : null;
    }

    private static int Median(List<int> steps) => steps.Order().ElementAt(steps.Count / 2);
}
