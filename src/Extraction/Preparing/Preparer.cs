using AdhdEeg.Extraction.Quality;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Steps;
using static System.FormattableString;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Turns a recording into clean segments, by the steps of <see cref="StepTable"/> that are on.</summary>
public sealed class Preparer(string path, Recording recording, RecordingSurvey survey, StepSettings settings)
{
    /// <summary>
    /// Hands the segments to <paramref name="emit"/> in order, a part at a time. A block is valid only in that call.
    /// </summary>
    /// <exception cref="InputException">The recording lacks what a step needs, or too little is left.</exception>
    public PreparationSummary Run(Action<SegmentBlock> emit, CancellationToken cancellation) =>
        Run(ApplySteps(cancellation), emit);

    /// <summary>
    /// Does as <see cref="Run(Action{SegmentBlock}, CancellationToken)"/>, and looks at the cleaning too.
    /// </summary>
    public RecordingQuality RunAndWatch(Action<SegmentBlock> emit, CancellationToken cancellation)
    {
        var pipeline = ApplySteps(cancellation);
        var (meter, recorder) = pipeline.Watch.Start(settings.Prepare, pipeline.Interpolated);
        var summary = Run(pipeline, emit);
        return new RecordingQuality(summary, meter.Result(), recorder.Picture(pipeline.RemovedComponents ?? []));
    }

    /// <summary>Blinks and muscle alone, for which the start of a long recording is enough.</summary>
    public Artefacts MeasureArtefacts(CancellationToken cancellation)
    {
        var segments = ApplySteps(cancellation).Segments;
        return ArtefactMeter.Measure(segments, settings.Prepare);
    }

    private PreparationSummary Run(Pipeline pipeline, Action<SegmentBlock> emit)
    {
        var segments = pipeline.Segments;

        using var blocks = new BlockFiller(settings.Cohort.Electrodes, segments.Samples, segments.RateHz, emit);
        var kept = 0;
        foreach (var segment in segments.Items)
        {
            blocks.Add(segment);
            kept++;
        }

        if (kept < pipeline.FewestSegments)
            throw TooShort(kept, pipeline.Rejected);
        blocks.Flush();

        return new PreparationSummary(segments.RateHz, kept)
        {
            Rejected = pipeline.Rejected,
            BadSeconds = pipeline.BadSeconds,
            Interpolated = pipeline.Interpolated,
            BadChannels = pipeline.BadChannels,
            RemovedComponents = pipeline.RemovedComponents?.Select(map => map.Component).ToList(),
            RejectionLimit = pipeline.RejectionLimit,
            Amplitude = pipeline.Amplitude,
            Warnings = pipeline.Warnings,
        };
    }

    private Pipeline ApplySteps(CancellationToken cancellation)
    {
        if (Suitability.Problem(survey, settings.Prepare, settings.Cohort) is { } problem)
            throw new InputException(path, problem);

        var steps = StepTable.On(settings).Select(step => StepImplementations.Table[step]).ToList();

        var channels = new ChannelChoice(path, survey);
        foreach (var step in steps)
            step.ChooseChannels(channels, settings);

        var pipeline = new Pipeline(path, new ContinuousSignal(recording, survey, channels.Indexes), cancellation);
        foreach (var step in steps)
            step.Apply(pipeline, settings);
        pipeline.EndCleaning();
        return pipeline;
    }

    private InputException TooShort(int kept, int rejected)
    {
        var left = Invariant($"{kept} whole segments of {settings.Prepare.SegmentSeconds:0.##} s");
        var cause = $"it is too short: {left} are left between its gaps and bad spans";
        var advice = settings.Prepare.FindsRejectionLimit ? Rejection.AdviceForFoundLimit : Rejection.Advice;
        return rejected > 0
            ? new InputException(path, $"{cause}, after {rejected} were rejected. {advice}")
            : new InputException(path, $"{cause}. Choose a longer span, or remove it from the cohort.");
    }
}
