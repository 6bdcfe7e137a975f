using AdhdEeg.Recordings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// A step of preparation. It sees one recording, never a label, and is called only when it is on. One instance serves
/// all recordings and threads, so it has no state.
/// </summary>
internal interface IStep
{
    /// <summary>Adds or removes channels to be read. Every step does this before any is applied.</summary>
    /// <exception cref="InputException">The recording lacks a channel that the step needs.</exception>
    void ChooseChannels(ChannelChoice channels, StepSettings settings) { }

    /// <summary>Adds the step's work to the pipeline. A step that must be fitted reads the segments first.</summary>
    /// <exception cref="InputException">The step cannot be applied to this recording.</exception>
    void Apply(Pipeline pipeline, StepSettings settings) { }
}
