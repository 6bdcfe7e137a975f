using AdhdEeg.Extraction.Preparing.Steps;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// The implementation of each step. Their order is that of <see cref="StepTable"/>, not of these lines.
/// </summary>
internal static class StepImplementations
{
    public static IReadOnlyDictionary<StepDescriptor, IStep> Table { get; } =
        new Dictionary<StepDescriptor, IStep>
        {
            [BadChannelsStep.Descriptor] = new DropBadChannels(),
            [BandPassStep.Descriptor] = new BandPass(),
            [ElectrodesStep.Descriptor] = new ChooseElectrodes(),
            [IcaStep.Descriptor] = new RemoveComponents(),
            [InterpolateStep.Descriptor] = new Interpolate(),
            [NormaliseStep.Descriptor] = new Normalise(),
            [NotchStep.Descriptor] = new NotchMains(),
            [ReferenceStep.Descriptor] = new SubtractReference(),
            [RegressEogStep.Descriptor] = new RegressEog(),
            [RejectStep.Descriptor] = new RejectSegments(),
            [ResampleStep.Descriptor] = new Resample(),
            [SameLengthStep.Descriptor] = new KeepSameLength(),
            [SegmentStep.Descriptor] = new CutSegments(),
            [SpanStep.Descriptor] = new ChooseSpan(),
        };
}
