using AdhdEeg.Recordings.Formats;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Reports.Exports;

/// <summary>What an exported FIF file says of a recording's prepared segments, which MNE shows as its info.</summary>
internal sealed class SegmentInfo(Dataset dataset)
{
    private readonly StepSettings _settings = new(dataset.Study, dataset.Preparation);
    private readonly int _datasetSegments = dataset.Segments;

    public FifMeasurement Of(DatasetRecording recording)
    {
        var prepare = _settings.Prepare;
        var rateHz = recording.Prepared.Summary.RateHz;
        var (highPassHz, lowPassHz) = prepare.BandPass ? (prepare.LowHz, prepare.HighHz) : (0, rateHz / 2);
        var description = string.Join(' ', Describe(recording));
        return new FifMeasurement(dataset.Preparation.Electrodes, rateHz, highPassHz, lowPassHz, description)
        {
            // Where the cohort has two mains, neither need be this recording's.
            MainsHz = dataset.Preparation.NotchesHz() is [var only] ? only : null,
            IsRereferenced = ReferenceStep.Descriptor.IsOn(_settings),
        };
    }

    private IEnumerable<string> Describe(DatasetRecording recording)
    {
        yield return "One recording's prepared segments, from AdhdEeg.";
        if (dataset.Generated)
            yield return "They are generated data, and of no child.";
        yield return DescribeUnit(recording);

        foreach (var sentence in StepWording.Describe(_settings, _datasetSegments))
            yield return sentence;
        if (recording.Prepared.Summary.Interpolated is [_, ..] interpolated)
            yield return $"Interpolated in this recording: {Prose.List(interpolated)}.";
        yield return "Any positions of electrodes are those of the 10-10 system on a sphere, and were not measured.";
    }

    private string DescribeUnit(DatasetRecording recording)
    {
        if (NormaliseStep.Descriptor.IsOn(_settings))
            return "Values are not in volts: the signal was normalised, and a deviation of 1 reads as 1e-6.";
        return Suitability.IsInMicrovolts(recording.Survey)
            ? "Values are in volts."
            : "Values may not be in volts: the recording names no unit, and its 1 reads as 1e-6.";
    }
}
