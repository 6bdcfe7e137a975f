using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads BrainVision recordings: a text header that names a data file and a marker file.</summary>
internal sealed class BrainVisionReader
{
    private const string Common = "Common Infos";
    private const string Binary = "Binary Infos";
    private const string Ascii = "ASCII Infos";

    private readonly InputFile _file;
    private readonly BrainVisionText _header;
    private readonly List<string> _warnings = [];

    public BrainVisionReader(InputFile file)
    {
        _file = file;
        _header = new BrainVisionText(file, ReaderLimits.HeaderBytes);
        if (_header[Common].Count == 0)
            throw file.Fault("it is not a BrainVision header: it has no [Common Infos]. Export it again.");
    }

    public bool IsSegmented => SegmentSamples is not null || HasSegmentHeaders || IsCutByRule;

    public List<string> Labels => [.. _header["Channel Infos"].Select(entry => BrainVisionText.Fields(entry.Value)[0])];

    private bool IsCutByRule => Word(Common, "SegmentationType", "") is "MARKERBASED" or "FIXTIME";

    private bool HasSegmentHeaders => Number(Binary, "SegmentHeaderSize", 0) > 0;

    /// <summary>The length of each segment, where the header says that the signal is cut into equal ones.</summary>
    private long? SegmentSamples
    {
        get
        {
            var isSegmented = Word(Common, "SegmentationType", "") != "NOTSEGMENTED";
            return isSegmented && (long)Number(Common, "SegmentDataPoints", 0) is > 0 and var length ? length : null;
        }
    }

    public IEnumerable<InputFile> Companions() => new[] { FindData(), FindMarkers() }.OfType<InputFile>();

    public FileContents Read()
    {
        if (Word(Common, "DataType", "TIMEDOMAIN") != "TIMEDOMAIN")
            throw _file.Fault("it holds spectra or complex values, not a signal. Export the continuous recording.");
        if (Word(Common, "Averaged", "NO") == "YES")
            throw _file.Fault("it holds an average of epochs. Export the continuous recording.");
        if (HasSegmentHeaders)
            throw _file.Fault("its segments have headers of their own. Export it without them.");
        var count = ReaderLimits.CheckChannels(_file, (long)Number(Common, "NumberOfChannels"));
        var rateHz = 1e6 / Number(Common, "SamplingInterval");

        // Writers round the interval, so that 300 Hz reads as 300.00003.
        if (Math.Abs(rateHz - Math.Round(rateHz)) < 1e-5 * rateHz)
            rateHz = Math.Round(rateHz);
        List<StoredChannel> channels = [.. Enumerable.Range(0, count).Select(index => Describe(index, rateHz))];
        var data = FindData();
        var (annotations, breaks) = FindMarkers() is { } markers ? BrainVisionMarkers.Read(markers, rateHz) : ([], []);
        if (IsCutByRule && SegmentSamples is null && !breaks.Exists(time => time > 0))
            _warnings.Add(
                "Its header says that it is segmented, but neither SegmentDataPoints nor a New Segment marker says "
                    + "where. It is read as one stretch."
            );
        var (layout, open) = Locate(data, count);
        return new FileContents(
            "BrainVision",
            [.. channels.Select(channel => channel with { Samples = layout.Samples })],
            new MatrixReader(open, layout)
        )
        {
            Annotations = annotations,
            BreakSeconds = [.. breaks, .. SegmentStarts(layout.Samples).Select(start => start / rateHz)],
            Warnings = _warnings,
        };
    }

    /// <summary>The first sample of each segment, which a marker file need not mark.</summary>
    private IEnumerable<long> SegmentStarts(long samples)
    {
        if (SegmentSamples is not { } length)
            yield break;
        ReaderLimits.CheckAnnotations(_file, samples / length);
        for (var start = length; start < samples; start += length)
            yield return start;
    }

    private StoredChannel Describe(int index, double rateHz)
    {
        var fields = BrainVisionText.Fields(
            _header["Channel Infos", $"Ch{index + 1}"] ?? throw _file.Damaged($"[Channel Infos] has no Ch{index + 1}")
        );

        // A resolution with a decimal comma spills into the unit's field.
        if (
            fields is [var label, var reference, var whole, [>= '0' and <= '9', ..] fraction, .. var rest]
            && Numbers.Parse($"{whole}.{fraction}") is not null
        )
            fields = [label, reference, $"{whole}.{fraction}", .. rest];
        var resolution = fields.ElementAtOrDefault(2) is { Length: > 0 } text
            ? Numbers.Parse(text) ?? throw _file.Damaged($"the resolution of Ch{index + 1} is not a number")
            : 1;
        var unit = fields.ElementAtOrDefault(3) is { Length: > 0 } name ? Voltages.Microvolts(name) : 1;
        return new StoredChannel(index, fields[0], rateHz, 0)
        {
            Gain = resolution * (unit ?? 1),
            InMicrovolts = unit is not null,
            Kind = unit is null ? KindWithoutVoltage(fields[0]) : null,
        };
    }

    private static ChannelKind? KindWithoutVoltage(string label) => ElectrodeNames.KindOf(label) ?? ChannelKind.Other;

    private (MatrixLayout Layout, Func<Stream> Open) Locate(InputFile data, int channels)
    {
        var multiplexed = Word(Common, "DataOrientation", "MULTIPLEXED") switch
        {
            "MULTIPLEXED" => true,
            "VECTORIZED" or "VECTORISED" => false,
            var other => throw _file.Damaged($"its DataOrientation {other} is not known"),
        };
        if (Word(Common, "DataFormat", "BINARY") == "ASCII")
        {
            var text = new BrainVisionAscii(
                data,
                _header[Ascii, "DecimalSymbol"] == ",",
                (int)Number(Ascii, "SkipLines", 0),
                (int)Number(Ascii, "SkipColumns", 0)
            );
            var (parsed, samples) = text.Parse(channels, multiplexed);
            return (new MatrixLayout(new SampleEncoding(SampleType.Float64), channels, samples, multiplexed), () =>
                parsed
            );
        }

        var encoding = new SampleEncoding(
            Word(Binary, "BinaryFormat", "INT_16") switch
            {
                "INT_16" => SampleType.Int16,
                "UINT_16" => SampleType.UInt16,
                "INT_32" => SampleType.Int32,
                "IEEE_FLOAT_32" => SampleType.Float32,
                "IEEE_FLOAT_64" => SampleType.Float64,
                var other => throw _file.Fault(
                    $"its BinaryFormat {other} is not known. Export it as INT_16, INT_32 or IEEE_FLOAT_32."
                ),
            },
            Word(Binary, "UseBigEndianOrder", "NO") == "YES"
        );
        var offset = (long)Number(Binary, "DataOffset", 0);
        var (present, spare) = Math.DivRem(
            Math.Max(0, data.Length - offset - (long)Number(Binary, "TrailerSize", 0)),
            channels * encoding.Bytes
        );
        var claimed = (long)Number(Common, "DataPoints", 0);
        if (spare != 0 || (claimed != 0 && claimed != present))
        {
            // Each channel follows the last, so a wrong length would shift all but the first.
            if (!multiplexed && (claimed == 0 || claimed > present))
                throw data.Truncated($"it does not hold {channels} channels of the header's length");
            if (!multiplexed)
                present = claimed;
            _warnings.Add($"The size of {data.Name} does not match its header. {present} whole samples are read.");
        }

        return (new MatrixLayout(encoding, channels, present, multiplexed, offset), data.Open);
    }

    private InputFile FindData() =>
        Find("DataFile", ".eeg", ".dat")
        ?? throw _file.Fault(
            $"its data file {Named("DataFile") ?? _file.Stem + ".eeg"} is missing. "
                + "Put it beside the header, or correct DataFile."
        );

    private InputFile? FindMarkers()
    {
        var found = Find("MarkerFile", ".vmrk");
        if (found is null && Named("MarkerFile") is { } name)
            _warnings.Add($"The marker file {name} is missing, so there are no markers.");
        return found;
    }

    private InputFile? Find(string key, params string[] extensions)
    {
        var name = Named(key);
        if (name is not null && _file.Sibling(name) is { } named)
            return named;
        var own = extensions
            .Prepend(Path.GetExtension(name) ?? "")
            .Where(extension => extension != "")
            .Select(extension => _file.Sibling(_file.Stem + extension))
            .FirstOrDefault(file => file is not null);
        if (own is not null && name is not null)
            _warnings.Add($"The header names {name}, which is missing. {own.Name} is read in its place.");
        return own;
    }

    private string? Named(string key) => _header[Common, key]?.Replace("$b", _file.Stem, StringComparison.Ordinal);

    private string Word(string section, string key, string otherwise) =>
        _header[section, key]?.ToUpperInvariant() ?? otherwise;

    private double Number(string section, string key, double? otherwise = null) =>
        (_header[section, key] is { } text ? Numbers.Parse(text) : otherwise) is >= 0 and < 1e15 and var number
            ? number
            : throw _file.Damaged($"its {key} is missing or not a valid number");
}
