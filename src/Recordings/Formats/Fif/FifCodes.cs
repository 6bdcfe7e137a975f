namespace AdhdEeg.Recordings.Formats;

/// <summary>What a FIF tag holds. The numbers are those of the FIFF dictionary.</summary>
internal enum FifKind
{
    None = 0,
    FileId = 100,
    DirectoryPointer = 101,
    BlockStart = 104,
    BlockEnd = 105,
    Nothing = 108,
    PartRole = 115,
    PartName = 118,
    ChannelCount = 200,
    Rate = 201,
    Channel = 203,
    Date = 204,
    Comment = 206,
    FirstSample = 208,
    LastSample = 209,
    Point = 213,
    LowPass = 219,
    HighPass = 223,
    Mains = 235,
    LongChannelName = 258,
    Buffer = 300,
    SkippedBuffers = 301,
    Epochs = 302,
    SkippedSamples = 303,
    ChannelNames = 3507,
    Events = 3561,
    IsRereferenced = 3567,
    Onsets = 3568,
    Ends = 3569,
    EventRate = 3803,
}

/// <summary>The blocks that group a FIF file's tags.</summary>
internal enum FifBlock
{
    None = 0,
    Measurement = 100,
    MeasurementInfo = 101,
    Raw = 102,
    Processed = 103,
    Average = 104,
    Points = 107,
    Continuous = 112,
    ChannelDetails = 113,
    OtherPart = 118,
    ShieldedRaw = 119,
    OldEpochs = 122,
    BadChannels = 359,
    Events = 361,
    Epochs = 373,
    Annotations = 3810,
    Metadata = 3811,
}

/// <summary>How a tag that is written stores its contents.</summary>
internal enum FifType
{
    Void = 0,
    Integer = 3,
    Float = 4,
    Text = 10,
    Channel = 30,
    Id = 31,
    Point = 33,
    FloatMatrix = 0x4000_0004,
}

/// <summary>The other numbers of the FIFF dictionary that a recording needs.</summary>
internal static class FifCodes
{
    public const int Volts = 107;
    public const int EegChannel = 2;
    public const int PreviousPart = 1;
    public const int NextPart = 2;

    /// <summary>The bits of a tag's type that name its numbers. The others say whether they form a matrix.</summary>
    public const int NumberTypeBits = 0xFFFF;

    public static readonly IReadOnlyDictionary<int, SampleType> NumberTypes = new Dictionary<int, SampleType>
    {
        [2] = SampleType.Int16,
        [3] = SampleType.Int32,
        [4] = SampleType.Float32,
        [5] = SampleType.Float64,
        [16] = SampleType.Int16,
    };

    /// <summary>Any kind that is neither here nor EEG, such as MEG, is another sensor.</summary>
    public static readonly IReadOnlyDictionary<int, ChannelKind> ChannelKinds = new Dictionary<int, ChannelKind>
    {
        [3] = ChannelKind.Trigger,
        [202] = ChannelKind.Eog,
        [302] = ChannelKind.Emg,
        [402] = ChannelKind.Ecg,
    };
}
