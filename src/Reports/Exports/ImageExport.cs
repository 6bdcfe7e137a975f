using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Exports;

/// <summary>Which spectrograms to write, and how large.</summary>
/// <param name="Components">The components. Empty is all.</param>
/// <param name="Width">A picture's width in pixels.</param>
/// <param name="Height">Its height.</param>
public sealed record ImageChoice(IReadOnlyList<string> Components, int Width, int Height)
{
    /// <summary>The most segments of a recording.</summary>
    public int Segments { get; init; } = int.MaxValue;

    public bool Anonymise { get; init; }
}

/// <summary>Writes a dataset's spectrograms as PNG files in jet, in one folder for each component and class.</summary>
public sealed class ImageExport
{
    private const int Side = SpectrogramSettings.Side,
        Pixels = SpectrogramExtractor.ImageBytes,
        Trials = 12;

    private readonly StoreFolder _store;
    private readonly Dataset _dataset;
    private readonly ImageChoice _choice;
    private readonly List<string> _stored;
    private readonly int[] _components;

    /// <exception cref="InputException">The dataset has no such images.</exception>
    public ImageExport(StoreFolder store, Dataset dataset, ImageChoice choice)
    {
        if (!dataset.Study.Extract.Has(SpectrogramArrays.Descriptor))
            throw new InputException(dataset.Name, "it has no spectrograms. Build it with the method emd-cnn.");
        (_store, _dataset, _choice, _stored) = (
            store,
            dataset,
            choice,
            [.. SpectrogramArrays.Descriptor.Components(dataset.Study.Extract)]
        );
        _components =
        [
            .. (choice.Components.Count > 0 ? choice.Components.Distinct() : _stored).Select(name =>
                _stored.IndexOf(name) is >= 0 and var index
                    ? index
                    : throw new InputException(
                        name,
                        $"there is no such component. The dataset has {string.Join(", ", _stored)}."
                    )
            ),
        ];
    }

    public long Count =>
        _dataset.Recordings.Sum(recording => (long)Math.Min(_choice.Segments, recording.Prepared.Summary.Segments))
        * _dataset.Preparation.Electrodes.Count
        * _components.Length;

    /// <summary>The size of all the files, from encoding a few.</summary>
    public long EstimateBytes() =>
        (long)(Count * ImagesOf(_dataset.Recordings[0]).Take(Trials).Average(image => Encode(image.Levels).Length));

    public void Write(string folder, Action<double> progress, CancellationToken cancellation)
    {
        var (names, done) = (new Naming(_choice.Anonymise, _dataset.Recordings), 0);

        // A subject's name is the user's text, so it is made safe for a path, and numbered where it is then not unique.
        var stems = _dataset.Recordings.Select(recording => StoreName.From(names.Subject(recording.Subject))).ToList();
        var repeated = stems
            .CountBy(stem => stem.ToUpperInvariant())
            .Where(stem => stem.Value > 1)
            .Select(stem => stem.Key)
            .ToHashSet();
        Parallel.For(
            0,
            stems.Count,
            new ParallelOptions
            {
                CancellationToken = cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            },
            index =>
            {
                var (recording, stem) = (
                    _dataset.Recordings[index],
                    repeated.Contains(stems[index].ToUpperInvariant()) ? $"{stems[index]}+{index + 1}" : stems[index]
                );
                foreach (var (segment, electrode, component, levels) in ImagesOf(recording))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var own = Directory
                        .CreateDirectory(Path.Combine(folder, _stored[component], FolderOf(recording.Diagnosis)))
                        .FullName;
                    var label = _dataset.Preparation.Electrodes[electrode];
                    File.WriteAllBytes(
                        Path.Combine(
                            own,
                            $"{stem}_{segment + 1:0000}_{(StoreName.IsValid(label) ? label : $"{StoreName.From(label)}+{electrode + 1}")}.png"
                        ),
                        Encode(levels)
                    );
                }

                progress((double)Interlocked.Increment(ref done) / stems.Count);
            }
        );
    }

    /// <summary>A class's name is the user's text. Where two would be one folder once they are made safe, the usual names are kept.</summary>
    private string FolderOf(Diagnosis diagnosis)
    {
        var labels = _dataset.Classes;
        var areDistinct = !StoreName
            .From(labels.Adhd)
            .Equals(StoreName.From(labels.Control), StringComparison.OrdinalIgnoreCase);
        return areDistinct ? StoreName.From(labels.Of(diagnosis)) : new ClassLabels(contrast: null).Of(diagnosis);
    }

    private IEnumerable<(int Segment, int Electrode, int Component, byte[] Levels)> ImagesOf(DatasetRecording recording)
    {
        var (first, electrodes) = (0, _dataset.Preparation.Electrodes.Count);
        foreach (
            var part in recording
                .Arrays[SpectrogramArrays.Descriptor.Name]
                .Parts.TakeWhile(_ => first < _choice.Segments)
        )
        {
            Checksum.Require(_store, part.File);
            using var file = ArrayFile.Open(_store, part.File);
            for (var row = 0; row < Math.Min(part.Segments, _choice.Segments - first) * electrodes; row++)
            {
                foreach (var component in _components)
                {
                    var levels = new byte[Pixels];
                    file.Read<byte>(
                        SpectrogramExtractor.Images,
                        (long)(row * _stored.Count + component) * Pixels,
                        levels
                    );
                    yield return (first + row / electrodes, row % electrodes, component, levels);
                }
            }

            first += part.Segments;
        }
    }

    /// <summary>The highest frequency goes at the top. A larger picture repeats pixels, and so invents none.</summary>
    private byte[] Encode(byte[] levels)
    {
        var (width, height) = (_choice.Width, _choice.Height);
        var picture = new byte[width * height];
        for (var y = 0; y < height; y++)
        for (var x = 0; x < width; x++)
            picture[y * width + x] = levels[(Side - 1 - y * Side / height) * Side + x * Side / width];
        return Png.Encode(picture, width, ColourMap.Jet);
    }
}
