using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Sharing;

/// <summary>A model that was fitted on a whole cohort, and can score new recordings.</summary>
public interface IFinalModel
{
    /// <summary>The id of the run that fitted it. Null where that is anonymised.</summary>
    string? Run { get; }

    /// <summary>The study of its own cell.</summary>
    Study Study { get; }

    Preparation Preparation { get; }

    TrainingData TrainingData { get; }

    /// <inheritdoc cref="ModelCard.Threshold"/>
    double Threshold { get; }

    /// <summary>Null if its run's scores can no longer be read.</summary>
    TrackRecord? ReadTrackRecord();

    /// <summary>Opens the weights, which are known to be whole.</summary>
    ArrayFile OpenWeights();

    /// <summary>Null if the training signal is no longer in the store.</summary>
    Familiarity? ReadFamiliarity(CancellationToken cancellation);

    /// <summary>What it knows a recording as, such as "subject v1p", if it was trained on it. Otherwise null.</summary>
    /// <param name="hashes">The hashes of the recording's files, under each revision of its format.</param>
    string? Recognise(DatasetRecording recording, IReadOnlyList<string> hashes);
}
