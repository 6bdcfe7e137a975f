using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports;

/// <summary>Reads the spectrograms in one stored part, which holds segments x electrodes x components.</summary>
internal sealed class StoredSpectrograms(StoreFolder store, Dataset dataset, Part part) : IDisposable
{
    private readonly int _electrodes = dataset.Preparation.Electrodes.Count;
    private readonly int _components = SpectrogramArrays.Descriptor.Components(dataset.Study.Extract).Count;
    private readonly ArrayFile _file = ArrayFile.Open(store, part.File);

    public int Segments => part.Segments;

    private float[] TopLevels => field ??= _file.ReadAll<float>(SpectrogramExtractor.TopLevels);

    /// <summary>The parts that hold a recording's spectrograms, in order.</summary>
    public static IReadOnlyList<Part> Parts(DatasetRecording recording) =>
        recording.Arrays[SpectrogramArrays.Descriptor.Name].Parts;

    /// <summary>One image's levels, row by row from the lowest frequency. Segments count within the part.</summary>
    public byte[] Read(int segment, int electrode, int component)
    {
        var image = IndexOf(segment, electrode, component);
        var levels = new byte[SpectrogramExtractor.ImageBytes];
        _file.Read<byte>(SpectrogramExtractor.Images, image * levels.Length, levels);
        return levels;
    }

    /// <summary>The power in decibels that an image's highest level stands for.</summary>
    public float TopDb(int segment, int electrode, int component) => TopLevels[IndexOf(segment, electrode, component)];

    public void Dispose() => _file.Dispose();

    private long IndexOf(int segment, int electrode, int component) =>
        ((long)segment * _electrodes + electrode) * _components + component;
}
