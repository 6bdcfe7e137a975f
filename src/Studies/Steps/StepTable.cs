namespace AdhdEeg.Studies.Steps;

/// <summary>Every step of preparation, in the order in which they are applied.</summary>
public static class StepTable
{
    public static IReadOnlyList<StepDescriptor> All { get; } =
    [
        // These work on the continuous signal.
        ElectrodesStep.Descriptor,
        SpanStep.Descriptor,
        ResampleStep.Descriptor,
        NotchStep.Descriptor,
        BandPassStep.Descriptor,
        // This cuts it, and those after it work on the segments.
        SegmentStep.Descriptor,
        BadChannelsStep.Descriptor,
        IcaStep.Descriptor,
        RegressEogStep.Descriptor,
        InterpolateStep.Descriptor,
        ReferenceStep.Descriptor,
        RejectStep.Descriptor,
        SameLengthStep.Descriptor,
        NormaliseStep.Descriptor,
    ];

    /// <summary>Whether any step that works on the segments is on.</summary>
    public static bool Cleans(StepSettings settings) => On(settings)[^1] != SegmentStep.Descriptor;

    /// <summary>The steps that are on, in order.</summary>
    public static IReadOnlyList<StepDescriptor> On(StepSettings settings) =>
        [.. All.Where(step => step.IsOn(settings))];
}
