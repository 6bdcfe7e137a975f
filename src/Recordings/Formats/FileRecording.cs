using AdhdEeg.Recordings.Electrodes;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// A file's contents, completed by what its <see cref="RecordingSource"/> adds and checked alike for every format.
/// </summary>
internal sealed class FileRecording : Recording
{
    private readonly InputFile _file;
    private readonly FileContents _contents;

    public FileRecording(InputFile file, FileContents contents, RecordingSource source)
    {
        _file = file;
        _contents = contents;
        var stored = contents.Channels;
        ReaderLimits.CheckChannels(file, stored.Count);
        if (stored.Any(channel => channel.Samples == 0))
            throw file.Fault("it holds no samples. Copy or export it again.");

        var warnings = contents.Warnings.ToList();
        var labels = Labels(source);
        var kinds = stored
            .Select((channel, i) => source.Kinds?.TryGetValue(labels[i], out var kind) == true ? kind : channel.Kind)
            .ToList();
        var names = ChannelNaming.Identify(labels, kinds, warnings);
        var header = new RecordingHeader(
            contents.Format,
            [
                .. stored.Select(
                    (channel, i) =>
                        new Channel(
                            labels[i],
                            names[i].Electrode,
                            names[i].Kind,
                            Rate(channel, source),
                            channel.Samples,
                            channel.InMicrovolts
                        )
                        {
                            MarkedBad =
                                channel.MarkedBad
                                || source.BadChannels?.Contains(labels[i], StringComparer.OrdinalIgnoreCase) == true,
                        }
                ),
            ]
        );

        var rate = header.RateHz;
        var seconds = header.Seconds;
        if (source.RateHz is { } given && Math.Abs(given - rate) > 1e-3 * rate)
            warnings.Add(
                Invariant($"The file's own sample rate of {rate:G6} Hz is used, not the {given:G6} Hz given for it.")
            );
        Header = header with
        {
            Annotations =
            [
                .. contents
                    .Annotations.Concat(source.Annotations?.Except(contents.Annotations) ?? [])
                    .OrderBy(note => note.OnsetSeconds),
            ],
            BreakSeconds = [.. contents.BreakSeconds.Where(time => time > 0 && time < seconds).Distinct().Order()],
            Warnings = warnings,
        };
    }

    public override RecordingHeader Header { get; }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfLessThan(
            destination.Length,
            (long)channels.Length * count,
            nameof(destination)
        );
        var indices = new int[channels.Length];
        for (var i = 0; i < channels.Length; i++)
        {
            var channel = _contents.Channels[channels[i]];
            ArgumentOutOfRangeException.ThrowIfGreaterThan(start + count, channel.Samples, nameof(count));
            if (channel.RateHz != _contents.Channels[channels[0]].RateHz)
                throw new ArgumentException("The channels differ in rate.", nameof(channels));
            indices[i] = channel.Index;
        }

        try
        {
            if (count > 0 && indices.Length > 0)
                _contents.Samples.Read(indices, start, count, destination);
        }
        catch (Exception error) when (InputFile.IsReadFailure(error))
        {
            throw InputFile.Explain(_file.Path, error);
        }

        for (var i = 0; i < channels.Length; i++)
            Scale(destination.Slice(i * count, count), _contents.Channels[channels[i]]);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _contents.Samples.Dispose();
        base.Dispose(disposing);
    }

    private static void Scale(Span<double> samples, StoredChannel channel)
    {
        var gain = channel.Gain;
        var offset = channel.Offset;
        if (gain == 1 && offset == 0)
            return;
        foreach (ref var sample in samples)
            sample = (sample * gain) + offset;
    }

    private IReadOnlyList<string> Labels(RecordingSource source)
    {
        var stored = _contents.Channels;
        if (source.Labels is not { Count: > 0 } given || stored.Any(channel => channel.Label is not null))
            return
            [
                .. stored.Select((channel, i) => string.IsNullOrWhiteSpace(channel.Label) ? Unnamed(i) : channel.Label),
            ];
        return given.Count == stored.Count
            ? given
            : throw _file.Fault(
                $"it has {stored.Count} channels, but {given.Count} are named for it. "
                    + "List them all in cohort.channels, in stored order."
            );
    }

    /// <summary>
    /// An EEGLAB dataset without locations gets the names that MNE gives it, so that notes made there still apply.
    /// </summary>
    private string Unnamed(int index) => _contents.Format == "EEGLAB" ? $"EEG {index:000}" : $"Ch{index + 1}";

    private double Rate(StoredChannel channel, RecordingSource source)
    {
        var rate = channel.RateHz
            ?? source.RateHz
            ?? throw _file.Fault("it does not name its sample rate. Set cohort.sample_rate, in Hz.");
        return rate is >= ReaderLimits.MinRateHz and <= ReaderLimits.MaxRateHz
            ? rate
            : throw _file.Fault(
                Invariant($"a sample rate of {rate:G6} Hz is not possible. Correct its header, or cohort.sample_rate.")
            );
    }
}
