namespace AdhdEeg.Recordings.Formats;

/// <summary>All that one FIF file says apart from its samples.</summary>
internal sealed class FifHeader
{
    private readonly List<FifChannel> _channels = [];
    private readonly List<string> _longNames = [];
    private string[] _badNames = [];
    private int _partRole;
    private double[] _onsets = [];
    private double[] _ends = [];
    private string[] _texts = [];

    public FifHeader(FifTags tags)
    {
        Tags = tags;
        foreach (var tag in tags.Walk())
            Take(tag);
    }

    public FifTags Tags { get; }

    public IReadOnlyList<FifChannel> Channels => _channels;

    public int ClaimedChannels { get; private set; }

    public double RateHz { get; private set; }

    /// <summary>When the amplifier's clock started, in seconds since 1970.</summary>
    public double? UnixSeconds { get; private set; }

    public bool HoldsAverages { get; private set; }

    /// <summary>Whether it continues another file.</summary>
    public bool IsLaterPart { get; private set; }

    /// <summary>The name of the file that continues this one. It is empty if only a number is given.</summary>
    public string? NextPart { get; private set; }

    /// <summary>The markers, by the amplifier's clock.</summary>
    public IEnumerable<Annotation> Annotations =>
        _onsets
            .Zip(_ends, _texts)
            .Select(note => new Annotation(note.First, note.Second - note.First, note.Third))
            .Where(note => double.IsFinite(note.DurationSeconds));

    public string LabelOf(int channel) =>
        _longNames.Count == _channels.Count ? _longNames[channel] : _channels[channel].Name;

    public bool IsBad(int channel) =>
        _badNames.Contains(LabelOf(channel)) || _badNames.Contains(_channels[channel].Name);

    private void Take(FifTag tag)
    {
        switch (tag.Block, tag.Kind)
        {
            case (FifBlock.MeasurementInfo, FifKind.ChannelCount):
                ClaimedChannels = Tags.Integer(tag);
                break;
            case (FifBlock.MeasurementInfo, FifKind.Rate):
                RateHz = Tags.Numbers(tag).FirstOrDefault();
                break;
            case (FifBlock.MeasurementInfo, FifKind.Date):
                UnixSeconds = Tags.Integer(tag);
                break;
            case (FifBlock.MeasurementInfo, FifKind.Channel) when tag.Bytes == FifChannel.Bytes:
                ReaderLimits.CheckChannels(Tags.File, Math.Max(ClaimedChannels, _channels.Count + 1));
                _channels.Add(FifChannel.Parse(Tags.Contents(tag)));
                break;
            case (FifBlock.ChannelDetails, FifKind.LongChannelName) when tag.Bytes <= ReaderLimits.LabelBytes:
                ReaderLimits.CheckChannels(Tags.File, _longNames.Count + 1);
                _longNames.Add(Tags.Text(tag));
                break;
            case (FifBlock.BadChannels, FifKind.ChannelNames):
                _badNames = Tags.Names(tag);
                break;
            case (FifBlock.Annotations, FifKind.Onsets):
                _onsets = Tags.Numbers(tag);
                break;
            case (FifBlock.Annotations, FifKind.Ends):
                _ends = Tags.Numbers(tag);
                break;
            case (FifBlock.Annotations, FifKind.Comment):
                _texts = Tags.Names(tag);
                break;
            case (FifBlock.OtherPart, FifKind.PartRole):
                _partRole = Tags.Integer(tag);
                IsLaterPart |= _partRole == FifCodes.PreviousPart;
                if (_partRole == FifCodes.NextPart)
                    NextPart = "";
                break;
            case (FifBlock.OtherPart, FifKind.PartName) when _partRole == FifCodes.NextPart:
                NextPart = Tags.Text(tag);
                break;
            case (FifBlock.Average, _):
                HoldsAverages = true;
                break;
        }
    }
}
