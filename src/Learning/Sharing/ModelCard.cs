using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Sharing;

/// <summary>All that a model file holds beside the weights. Its properties are the keys of that file's JSON.</summary>
public sealed record ModelCard
{
    /// <summary>The id of the run that fitted the model. Null where it is anonymised.</summary>
    public required string? Run { get; init; }

    /// <summary>The version of the program that started that run.</summary>
    public required string Program { get; init; }

    /// <summary>The study of the model's own cell, without paths or subjects.</summary>
    public required Study Study { get; init; }

    public required Preparation Preparation { get; init; }

    /// <summary>The scores count a probability above this as the positive class.</summary>
    public required double Threshold { get; init; }

    public required TrainingData TrainingData { get; init; }

    public required TrackRecord TrackRecord { get; init; }

    /// <summary>The hashes of the training recordings' files, in an order that says nothing of their classes.</summary>
    public required IReadOnlyList<string> TrainingHashes { get; init; }

    /// <summary>Null where the run's store no longer had the signal to work it out from.</summary>
    public required Familiarity? Familiarity { get; init; }
}
