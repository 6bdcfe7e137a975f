using AdhdEeg.Recordings;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a dataset's spectrograms as PNG files in jet, in one folder for each component and class.</summary>
public sealed class ImageExport
{
    private const int Side = SpectrogramSettings.Side;
    private const int ImagesPerEstimate = 12;

    private readonly StoreFolder _store;
    private readonly Dataset _dataset;
    private readonly ImageChoice _choice;
    private readonly List<string> _storedComponents;

    /// <summary>Indexes into <see cref="_storedComponents"/>.</summary>
    private readonly int[] _chosenComponents;

    /// <exception cref="InputException">The dataset has no such images.</exception>
    public ImageExport(StoreFolder store, Dataset dataset, ImageChoice choice)
    {
        if (!dataset.Study.Extract.Has(SpectrogramArrays.Descriptor))
            throw new InputException(dataset.Name, "it has no spectrograms. Build it with the method emd-cnn.");

        _store = store;
        _dataset = dataset;
        _choice = choice;
        _storedComponents = [.. SpectrogramArrays.Descriptor.Components(dataset.Study.Extract)];

        var chosenNames = choice.Components.Count > 0 ? choice.Components.Distinct() : _storedComponents;
        _chosenComponents = [.. chosenNames.Select(FindComponent)];
    }

    /// <summary>How many files there will be.</summary>
    public long Count
    {
        get
        {
            var segments = _dataset.Recordings.Sum(recording =>
                (long)Math.Min(_choice.Segments, recording.Prepared.Summary.Segments)
            );
            return segments * _dataset.Preparation.Electrodes.Count * _chosenComponents.Length;
        }
    }

    /// <summary>The size of all the files, from encoding a few.</summary>
    public long EstimateBytes()
    {
        var sample = ReadImages(_dataset.Recordings[0]).Take(ImagesPerEstimate);
        return (long)(Count * sample.Average(image => Encode(image.Levels).Length));
    }

    /// <param name="progress">Is told the share of recordings that are done, from any thread.</param>
    public void Write(string folder, Action<double> progress, CancellationToken cancellation)
    {
        var paths = new ImagePaths(_dataset, new Naming(_choice.Anonymise, _dataset));
        var recordings = _dataset.Recordings.Count;
        var done = 0;
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, recordings, options, index =>
        {
            WriteRecording(index, folder, paths, cancellation);
            progress((double)Interlocked.Increment(ref done) / recordings);
        });
    }

    private int FindComponent(string name)
    {
        var index = _storedComponents.IndexOf(name);
        if (index >= 0)
            return index;
        var stored = string.Join(", ", _storedComponents);
        throw new InputException(name, $"there is no such component. The dataset has {stored}.");
    }

    private void WriteRecording(int index, string root, ImagePaths paths, CancellationToken cancellation)
    {
        var recording = _dataset.Recordings[index];
        foreach (var image in ReadImages(recording))
        {
            cancellation.ThrowIfCancellationRequested();
            var folder = Path.Combine(root, paths.Folder(_storedComponents[image.Component], recording.Diagnosis));
            Directory.CreateDirectory(folder);
            var file = Path.Combine(folder, paths.FileName(index, image.Segment, image.Electrode));
            File.WriteAllBytes(file, Encode(image.Levels));
        }
    }

    /// <summary>The recording's chosen images, one at a time.</summary>
    private IEnumerable<Image> ReadImages(DatasetRecording recording) =>
        ExportedPart.List(StoredSpectrograms.Parts(recording), _choice.Segments).SelectMany(ReadPart);

    private IEnumerable<Image> ReadPart(ExportedPart part)
    {
        Checksum.Require(_store, part.Stored.File);
        using var stored = new StoredSpectrograms(_store, _dataset, part.Stored);
        for (var segment = 0; segment < part.Segments; segment++)
        {
            for (var electrode = 0; electrode < _dataset.Preparation.Electrodes.Count; electrode++)
            {
                foreach (var component in _chosenComponents)
                {
                    var levels = stored.Read(segment, electrode, component);
                    yield return new Image(part.FirstSegment + segment, electrode, component, levels);
                }
            }
        }
    }

    /// <summary>The highest frequency goes at the top. A larger picture repeats pixels, and so invents none.</summary>
    private byte[] Encode(byte[] levels)
    {
        var width = _choice.Width;
        var height = _choice.Height;
        var picture = new byte[width * height];
        for (var y = 0; y < height; y++)
        {
            var storedRow = Side - 1 - y * Side / height;
            for (var x = 0; x < width; x++)
            {
                var storedColumn = x * Side / width;
                picture[y * width + x] = levels[storedRow * Side + storedColumn];
            }
        }

        return Png.Encode(picture, width, ColourMap.Jet);
    }

    /// <summary>One spectrogram. Its segment counts from the start of the recording.</summary>
    private readonly record struct Image(int Segment, int Electrode, int Component, byte[] Levels);
}
