using System.Text.Json.Serialization;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Store.Datasets;

/// <summary>What preparing a recording kept and dropped.</summary>
/// <param name="RateHz">The prepared signal's rate.</param>
/// <param name="Segments">How many segments were kept.</param>
public sealed record PreparationSummary(double RateHz, int Segments)
{
    /// <summary>Segments that were dropped for their amplitude.</summary>
    public int Rejected { get; init; }

    /// <summary>Seconds of the chosen span that were marked bad.</summary>
    public double BadSeconds { get; init; }

    /// <summary>The electrodes that were interpolated.</summary>
    public IReadOnlyList<string> Interpolated { get; init; } = [];

    /// <summary>
    /// Why each electrode that the search for bad channels replaced was bad. Null without that search.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? BadChannels { get; init; }

    /// <summary>What ICA removed. Null without ICA.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RemovedComponent>? RemovedComponents { get; init; }

    /// <summary>The peak-to-peak amplitude above which segments were dropped. Null where there was no limit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RejectionLimit { get; init; }

    /// <summary>The median deviation of a prepared channel-segment, before any normalisation.</summary>
    public double Amplitude { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A recording's prepared segments, which the extractors read.</summary>
public sealed record PreparedRecording(PreparationSummary Summary, ArraySet Signal)
{
    /// <summary>
    /// The signature of the signal before it was cleaned, for finding batches. It is stored only where the segments
    /// cannot give it, and a recording that format 1 prepared has none.
    /// </summary>
    public Part? Signature { get; init; }

    /// <summary>
    /// Blinks and muscle before the cleaning. Like the signature, it is stored only where that is needed.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Artefacts? Artefacts { get; init; }

    /// <summary>What the quality page draws of the cleaning, wherever <see cref="Artefacts"/> is stored.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Part? Picture { get; init; }

    [JsonIgnore]
    public IEnumerable<Part> Parts => Signal.Parts.Concat(new[] { Signature, Picture }.OfType<Part>());
}
