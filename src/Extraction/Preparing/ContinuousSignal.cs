using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Signal.Filters;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// How a recording is to be read before it is cut into segments. It holds no samples, so a step that is fitted on a
/// copy with other filters can make that copy with <c>with</c>.
/// </summary>
/// <param name="Recording">The open recording.</param>
/// <param name="Survey">Its channels' levels and quality.</param>
/// <param name="ChannelIndexes">The places in the recording of the channels to read.</param>
internal sealed record ContinuousSignal(Recording Recording, RecordingSurvey Survey, int[] ChannelIndexes)
{
    public IEnumerable<Channel> Channels => ChannelIndexes.Select(index => Survey.Channels[index].Channel);

    /// <summary>The parts to read. No filter or segment runs from one into another.</summary>
    public IReadOnlyList<Stretch> Stretches { get; init; } = [];

    /// <summary>The rate that every channel is brought to.</summary>
    public double RateHz { get; init; }

    /// <summary>The filters to run in turn, each forwards and backwards.</summary>
    public IReadOnlyList<Biquad[]> Filters { get; init; } = [];

    /// <summary>Whether the filters remove a channel's mean. If not, it is subtracted as the channel is read.</summary>
    public bool FiltersRemoveMean { get; init; }

    public ContinuousSignal WithFilter(Biquad[] filter) => this with { Filters = [.. Filters, filter] };
}
