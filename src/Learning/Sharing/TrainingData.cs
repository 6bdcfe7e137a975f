using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Resolution;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Learning.Sharing;

/// <summary>The amplitudes of a cohort's recordings: the 5th percentile, the median and the 95th percentile.</summary>
public sealed record AmplitudeRange(double Low, double Median, double High);

/// <summary>What a model was trained on, as a whole. It holds no child's name, path or signal.</summary>
public sealed record TrainingData
{
    /// <summary>The dataset's name. Null where it is anonymised.</summary>
    public required string? Dataset { get; init; }

    /// <inheritdoc cref="Store.Datasets.Dataset.Digest"/>
    public required string Digest { get; init; }

    /// <summary>How many subjects the positive class has.</summary>
    public required int Adhd { get; init; }

    public required int Controls { get; init; }

    public required int Recordings { get; init; }

    public required int Segments { get; init; }

    /// <inheritdoc cref="Cohort.Contrast"/>
    public required Contrast? Contrast { get; init; }

    /// <summary>What the children were doing, where the cohort says.</summary>
    public required IReadOnlyList<string> Tasks { get; init; }

    /// <inheritdoc cref="Cohort.Generated"/>
    public required bool Generated { get; init; }

    /// <summary>How many recordings state their unit.</summary>
    public required int InMicrovolts { get; init; }

    public required AmplitudeRange Amplitude { get; init; }

    public static TrainingData Of(Dataset dataset)
    {
        var tallies = ClassTally.Of(dataset);
        var amplitudes = dataset.Recordings.Select(recording => recording.Prepared.Summary.Amplitude).ToList();
        return new TrainingData
        {
            Dataset = dataset.Name,
            Digest = dataset.Digest,
            Adhd = tallies[0].Subjects,
            Controls = tallies[1].Subjects,
            Recordings = dataset.Recordings.Count,
            Segments = dataset.Segments,
            Contrast = dataset.Contrast,
            Tasks = [.. dataset.RecordingTasks.OfType<string>().Distinct().Order(StringComparer.Ordinal)],
            Generated = dataset.Generated,
            InMicrovolts = dataset.Recordings.Count(recording => Suitability.IsInMicrovolts(recording.Survey)),
            Amplitude = new AmplitudeRange(amplitudes.Quantile(0.05), amplitudes.Median(), amplitudes.Quantile(0.95)),
        };
    }
}
