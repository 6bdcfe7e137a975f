using System.Buffers;
using System.Runtime.CompilerServices;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Signal;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Images;

/// <summary>Reads an example's spectrograms from the store and colours them as a network sees them.</summary>
internal sealed class ImageSource : IDisposable
{
    private const int Pixels = SpectrogramExtractor.ImageBytes;

    /// <summary>What ImageNet's networks subtract from red, green and blue, and then divide by.</summary>
    private static readonly (float Mean, float Deviation)[] ImageNet =
    [
        (0.485f, 0.229f),
        (0.456f, 0.224f),
        (0.406f, 0.225f),
    ];

    private readonly Inputs _inputs;
    private readonly PartReader _reader;
    private readonly Augmentation _augmentation;
    private readonly int[] _electrodes,
        _components;
    private readonly int _stored;
    private readonly bool _together,
        _pooled,
        _deep;
    private readonly float[] _colours;

    public ImageSource(Inputs inputs, ImageNetwork network)
    {
        var (model, stored) = (
            inputs.Study.Model,
            SpectrogramArrays.Descriptor.Components(inputs.Study.Extract).ToList()
        );
        (_inputs, _reader, _augmentation, _stored) = (
            inputs,
            new PartReader(inputs, SpectrogramArrays.Descriptor.Name),
            new Augmentation(inputs.Study.Train),
            stored.Count
        );
        (_electrodes, _components) = (
            ModelInputs.Electrodes(model, inputs.Electrodes),
            [.. ModelInputs.Components(inputs.Study).Select(name => stored.IndexOf(name))]
        );
        _together = network.Layout == ImageLayout.GreyPlanesOfAllElectrodes;
        _deep = network.Layout == ImageLayout.ColourDepth;
        _pooled = model.Combine == "pool";
        var pretrained = network.IsPretrained(model);
        _colours =
        [
            .. JetColours
                .Table.ToArray()
                .Select(
                    (value, at) => pretrained ? (value - ImageNet[at % 3].Mean) / ImageNet[at % 3].Deviation : value
                ),
        ];
    }

    /// <summary>How many images make one example.</summary>
    public int Images => (_together ? _electrodes.Length : 1) * (_pooled ? 1 : _components.Length);

    public IEnumerable<Example> ExamplesOf(int recording) =>
        from segment in Enumerable.Range(0, _inputs.SegmentsOf(recording))
        from electrode in _together ? [-1] : _electrodes
        from component in _pooled ? _components : [-1]
        select new Example(recording, segment, electrode, component);

    public NetworkData DataOf(Example[] examples, bool[]? isAdhd = null) =>
        new(
            examples.Length,
            (index, destination, random) =>
            {
                var levels = ArrayPool<byte>.Shared.Rent(Images * Pixels);
                Read(examples[index], levels);
                if (random is not null)
                    _augmentation.Apply(levels.AsSpan(0, Images * Pixels), random);
                Colour(levels, destination);
                ArrayPool<byte>.Shared.Return(levels);
            },
            isAdhd
        );

    /// <summary>Reads an example's images, one after another.</summary>
    public void Read(Example example, Span<byte> levels)
    {
        var image = 0;
        foreach (var electrode in example.Electrode < 0 ? _electrodes : [example.Electrode])
        foreach (var component in example.Component < 0 ? _components : [example.Component])
            _reader.Read(
                SpectrogramExtractor.Images,
                example.Recording,
                example.Segment,
                (long)(electrode * _stored + component) * Pixels,
                levels.Slice(image++ * Pixels, Pixels)
            );
    }

    /// <summary>Three planes of jet for each image. With all electrodes together, each image is one grey plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Colour(ReadOnlySpan<byte> levels, Span<float> destination)
    {
        var images = Images;
        for (var image = 0; image < images; image++)
        {
            var own = levels.Slice(image * Pixels, Pixels);
            var (at, stride) =
                _together ? (image, images)
                : _deep ? (3 * image * Pixels, 3)
                : (3 * image, 3 * images);
            for (var pixel = 0; pixel < own.Length; pixel++, at += stride)
            {
                if (_together)
                    destination[at] = own[pixel] / 255f;
                else
                    (destination[at], destination[at + 1], destination[at + 2]) = (
                        _colours[3 * own[pixel]],
                        _colours[3 * own[pixel] + 1],
                        _colours[3 * own[pixel] + 2]
                    );
            }
        }
    }

    public void Dispose() => _reader.Dispose();
}
