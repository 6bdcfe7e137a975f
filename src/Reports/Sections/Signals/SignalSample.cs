using AdhdEeg.Evaluation;
using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>One prepared segment of a recording.</summary>
/// <param name="Index">Its place among the recording's segments.</param>
/// <param name="Signal">All samples of the first electrode, then all of the second, and so on.</param>
/// <param name="Samples">How many samples each electrode has.</param>
internal sealed record SampledSegment(DatasetRecording Recording, int Index, float[] Signal, int Samples, double RateHz)
{
    public int ElectrodeCount => Signal.Length / Samples;

    public float[] Electrode(int electrode) => Signal.AsSpan(electrode * Samples, Samples).ToArray();

    /// <summary>Every electrode's value at one sample.</summary>
    public float[] TimePoint(int sample) => [.. Signal.Where((_, index) => index % Samples == sample)];
}

/// <summary>Chooses the few signals that figures use, so that a report's time does not grow with the cohort.</summary>
internal static class SignalSample
{
    public const int MaxRecordingsPerClass = 80;

    public static IReadOnlyList<DatasetRecording> Recordings(Dataset dataset, Diagnosis diagnosis)
    {
        var ofClass = dataset.Recordings.Where(recording => recording.Diagnosis == diagnosis).ToList();
        return Spread.Evenly(ofClass, MaxRecordingsPerClass);
    }

    /// <summary>Segments from the middles of equal stretches of the recording's first stored part.</summary>
    public static IReadOnlyList<SampledSegment> Segments(ReportInput input, DatasetRecording recording, int limit)
    {
        var firstPart = recording.Prepared.Signal.Parts[0];
        using var block = SegmentBlock.Read(input.Store, firstPart.File, input.Electrodes);
        var stretches = Math.Min(limit, block.Segments);
        List<SampledSegment> segments = [];
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            var index = (int)((stretch + 0.5) * block.Segments / stretches);
            var signal = block.Segment(index).ToArray();
            segments.Add(new SampledSegment(recording, index, signal, block.Samples, block.RateHz));
        }

        return segments;
    }

    public static SampledSegment MiddleSegment(ReportInput input, DatasetRecording recording) =>
        Segments(input, recording, limit: 1)[0];

    /// <summary>The electrode for a figure of one signal: Pz if the model sees it, or else its last one.</summary>
    public static int ShownElectrode(ReportInput input)
    {
        var seen = ModelInputs.Electrodes(input.Study.Model, input.Electrodes);
        return seen.FirstOrDefault(electrode => input.Electrodes[electrode] == "Pz", defaultValue: seen[^1]);
    }
}
