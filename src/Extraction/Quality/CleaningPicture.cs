using System.Text.Json;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Extraction.Quality;

/// <summary>A removed component, with how much of it each electrode held.</summary>
public sealed record ComponentMap(RemovedComponent Component, IReadOnlyDictionary<string, double> Weights);

/// <summary>The peak-to-peak amplitude of one segment. That after the cleaning is null if it was rejected.</summary>
public sealed record SegmentAmplitude(double StartSeconds, float Before, float? After);

/// <summary>The start of one segment, with a row for each of the picture's electrodes.</summary>
/// <param name="Before">A row is empty where the electrode was not read.</param>
/// <param name="After">Null if the segment was rejected.</param>
public sealed record Excerpt(double StartSeconds, float[][] Before, float[][]? After);

/// <summary>What the quality page draws of one recording. Its size hardly grows with the recording's.</summary>
/// <param name="Electrodes">Those that have traces and spectra.</param>
/// <param name="RateHz">The rate of the traces.</param>
/// <param name="SpectraBefore">
/// Each electrode's mean density at 1 Hz, 2 Hz and so on, or none if it was not read.
/// </param>
/// <param name="SpectraAfter">The same, over the segments that were kept.</param>
/// <param name="Amplitudes">Every segment's, in order of time.</param>
/// <param name="Kept">The kept segment that the cleaning changed most, or else the largest.</param>
/// <param name="Rejected">The largest of the rejected segments, if there was one.</param>
/// <param name="Components">What ICA removed.</param>
public sealed record CleaningPicture(
    IReadOnlyList<string> Electrodes,
    double RateHz,
    float[][] SpectraBefore,
    float[][] SpectraAfter,
    IReadOnlyList<SegmentAmplitude> Amplitudes,
    Excerpt Kept,
    Excerpt? Rejected,
    IReadOnlyList<ComponentMap> Components
)
{
    /// <summary>It is stored as the bytes of its JSON, in a part, so that it has a checksum.</summary>
    private const string JsonArray = "picture_json";

    public static CleaningPicture Read(StoreFolder store, Part part)
    {
        Checksum.Require(store, part.File);
        using var file = ArrayFile.Open(store, part.File);
        return JsonSerializer.Deserialize<CleaningPicture>(file.ReadAll<byte>(JsonArray), StoreJson.Options)!;
    }

    internal Part Write(PendingWrites writes, string folder, int partNumber)
    {
        using var pack = new ArrayPack();
        pack.Put<byte>(JsonArray, JsonSerializer.SerializeToUtf8Bytes(this, StoreJson.Options));
        return writes.AddPart(folder, partNumber, segments: 0, pack);
    }
}
