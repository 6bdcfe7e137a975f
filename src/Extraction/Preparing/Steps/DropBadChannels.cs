using AdhdEeg.Extraction.Preparing.Cleaning;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>
/// Takes the bad channels out of the segments, so that ICA does not see them and interpolation replaces them.
/// </summary>
internal sealed class DropBadChannels : IStep
{
    /// <summary>
    /// The search drops no more once this share is gone, since splines need good electrodes all round.
    /// </summary>
    private const double MostShare = 0.25;

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var signal = pipeline.Signal;
        var surveyed = signal.ChannelIndexes.Select(index => signal.Survey.Channels[index]);
        var reasons = surveyed.Where(Interpolate.IsReplaced).ToDictionary(channel => channel.Channel.Name, ReasonFor);

        var placed = signal.Channels.Count(channel => Montage.Position(channel.Name) is not null);
        if (placed == 0)
            pipeline.Warnings.Add("Bad channels are not looked for where no electrode has a 10-20 name.");

        var mostDropped = Math.Min((int)(MostShare * placed), placed - Interpolate.FewestKnown);
        var room = Math.Max(0, mostDropped - reasons.Count);
        var found = BadChannelSearch.Run(pipeline.Wideband, reasons.Keys, pipeline.Cancellation);
        foreach (var bad in found.Take(room))
            reasons.Add(bad.Electrode, bad.Reason);
        if (found.Count > room)
            pipeline.Warnings.Add("More channels are bad than can be interpolated, so some of them stay.");

        pipeline.BadChannels = reasons;
        pipeline.Segments = pipeline.Segments.Only(row =>
            row.Kind != ChannelKind.Eeg || !reasons.ContainsKey(row.Name)
        );
    }

    private static string ReasonFor(ChannelSurvey channel) =>
        channel switch
        {
            { Flat: true } => "flat",
            { Clipped: true } => "clipped",
            { Noisy: true } => "noisy",
            _ => "marked bad",
        };
}
