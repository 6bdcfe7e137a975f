using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports.Sections;

/// <summary>One prepared segment, one electrode after another.</summary>
internal sealed record SampledSegment(DatasetRecording Recording, int Index, float[] Signal, int Samples, double RateHz)
{
    public float[] Electrode(int electrode) => Signal[(electrode * Samples)..((electrode + 1) * Samples)];
}

/// <summary>A bounded sample of a dataset's prepared segments, so that a report's time does not grow with the cohort.</summary>
internal static class SignalSample
{
    private const int MostRecordingsOfAClass = 80;

    public static string UnitOf(Dataset dataset) =>
        dataset.Recordings.All(recording =>
            Suitability.Scalp(recording.Survey).All(channel => channel.Channel.InMicrovolts)
        )
            ? "µV"
            : "file's unit";

    public static IReadOnlyList<DatasetRecording> Recordings(Dataset dataset, Diagnosis diagnosis) =>
        Spread.Evenly(
            [.. dataset.Recordings.Where(recording => recording.Diagnosis == diagnosis)],
            MostRecordingsOfAClass
        );

    /// <summary>Up to <paramref name="count"/> segments from the middles of equal stretches of the recording's first part.</summary>
    public static IReadOnlyList<SampledSegment> Of(ReportInput findings, DatasetRecording recording, int count)
    {
        using var block = SegmentBlock.Read(
            findings.Store,
            recording.Prepared.Signal.Parts[0].File,
            findings.Dataset.Preparation.Electrodes
        );
        count = Math.Min(count, block.Segments);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(number => (int)((number + 0.5) * block.Segments / count))
                .Select(index => new SampledSegment(
                    recording,
                    index,
                    block.Segment(index).ToArray(),
                    block.Samples,
                    block.RateHz
                )),
        ];
    }

    /// <summary>The electrode that figures of one signal show: one that the model sees, near the back of the head.</summary>
    public static int ShownElectrode(ReportInput findings)
    {
        var electrodes = findings.Dataset.Preparation.Electrodes;
        var chosen = ModelInputs.Electrodes(findings.Study.Model, electrodes);
        return chosen.FirstOrDefault(electrode => electrodes[electrode] == "Pz", chosen[^1]);
    }
}
