using MathNet.Numerics.Statistics;

namespace AdhdEeg.Recordings.Quality;

/// <summary>Surveys a recording's levels, faults and hum in one streaming pass.</summary>
public static class Surveyor
{
    /// <summary>
    /// Changes whenever the same recording would get another survey, so it belongs in a cached survey's key.
    /// </summary>
    public const int Version = 1;

    private const double FlatConstantShare = 0.5;
    private const double FlatRatio = 0.02;
    private const double NoisyRatio = 5;
    private const double ClippedShare = 0.005;
    private const int ClippedSamples = 10;

    /// <summary>
    /// Reads all of <paramref name="recording"/>, in memory that does not grow with its length. Every number given is
    /// finite.
    /// </summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    public static RecordingSurvey Survey(Recording recording, CancellationToken cancellation = default)
    {
        var header = recording.Header;
        var passes = Enumerable
            .Range(0, header.Channels.Count)
            .GroupBy(index => (header.Channels[index].RateHz, header.Channels[index].Samples))
            .Select(group => new SurveyPass(header, [.. group]))
            .ToList();
        foreach (var pass in passes)
            pass.Run(recording, cancellation);

        var levels = passes
            .SelectMany(pass => pass.Channels.Zip(pass.Levels))
            .OrderBy(pair => pair.First)
            .Select(pair => pair.Second)
            .ToList();
        var scalp = levels.Where((_, index) => header.Channels[index].Kind == ChannelKind.Eeg).ToList();
        var typicalSd = Median(
            scalp.Where(level => level.ConstantShare <= FlatConstantShare).Select(level => level.LocalSd)
        ) ?? 0;
        return new RecordingSurvey(
            header.Format,
            header.RateHz,
            header.Seconds,
            [.. header.Channels.Zip(levels, (channel, level) => Judge(channel, level, typicalSd))]
        )
        {
            LongestStretchSeconds = LongestStretchSeconds(header),
            Annotations = header.Annotations.Count,
            Hum50Db = Median(passes.SelectMany(pass => pass.Hum50?.Decibels ?? [])),
            Hum60Db = Median(passes.SelectMany(pass => pass.Hum60?.Decibels ?? [])),
            Amplitude = Median(scalp.Select(level => level.Sd)) ?? 0,
            Fingerprint = passes.MaxBy(pass => pass.ScalpChannels)!.Sketch.Encode(),
            Warnings = header.Warnings,
        };
    }

    private static double? LongestStretchSeconds(RecordingHeader header)
    {
        if (header.BreakSeconds.Count == 0)
            return null;
        var starts = header.BreakSeconds.Prepend(0);
        var ends = header.BreakSeconds.Append(header.Seconds);
        return starts.Zip(ends, (start, end) => end - start).Max();
    }

    private static ChannelSurvey Judge(Channel channel, ChannelLevels levels, double typicalSd)
    {
        var survey = new ChannelSurvey(channel, levels.Mean, levels.Sd) { NonFinite = levels.NonFinite };
        if (channel.Kind is ChannelKind.Trigger or ChannelKind.Other)
            return survey;

        // Eye, heart and muscle channels have sizes of their own, so they are not held against the scalp's.
        var comparable = channel.Kind is ChannelKind.Eeg or ChannelKind.Mastoid;
        if (levels.ConstantShare > FlatConstantShare || (comparable && levels.LocalSd < FlatRatio * typicalSd))
            return survey with { Flat = true };
        return survey with
        {
            Clipped = levels.AtLimits >= Math.Max(ClippedSamples, ClippedShare * channel.Samples),
            Noisy = comparable && typicalSd > 0 && levels.LocalSd > NoisyRatio * typicalSd,
        };
    }

    private static double? Median(IEnumerable<double> values) =>
        values.ToArray() is { Length: > 0 } all ? ArrayStatistics.MedianInplace(all) : null;
}
