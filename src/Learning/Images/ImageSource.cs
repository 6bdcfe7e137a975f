using System.Buffers;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Signal;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Images;

/// <summary>Decides which spectrograms make an example, and reads them from the store for a network.</summary>
internal sealed class ImageSource : IDisposable
{
    private const int Pixels = SpectrogramExtractor.ImageBytes;

    /// <summary>An example's electrode or component, where it holds all the chosen ones.</summary>
    private const int AllChosen = -1;

    private readonly Inputs _inputs;
    private readonly PartReader _reader;
    private readonly Augmentation _augmentation;
    private readonly int _storedComponents;

    // The chosen electrodes and components, by their places in the store.
    private readonly int[] _electrodes;
    private readonly int[] _components;

    private readonly bool _examplePerElectrode;
    private readonly bool _examplePerComponent;

    public ImageSource(Inputs inputs, ImageNetwork network)
    {
        var study = inputs.Study;
        var stored = SpectrogramArrays.Descriptor.Components(study.Extract).ToList();
        _inputs = inputs;
        _reader = new PartReader(inputs, SpectrogramArrays.Descriptor.Name);
        _augmentation = new Augmentation(study.Train);
        _storedComponents = stored.Count;
        _electrodes = ModelInputs.Electrodes(study.Model, inputs.Electrodes);
        _components = [.. ModelInputs.Components(study).Select(name => stored.IndexOf(name))];
        _examplePerElectrode = network.Layout != ImageLayout.GreyPlanesOfAllElectrodes;
        _examplePerComponent = study.Model.Combine == "pool";
        Colouring = new Colouring(network.Layout, network.IsPretrained(study.Model));
    }

    public Colouring Colouring { get; }

    public int ImagesPerExample =>
        (_examplePerElectrode ? 1 : _electrodes.Length) * (_examplePerComponent ? 1 : _components.Length);

    public int BytesPerExample => ImagesPerExample * Pixels;

    public IEnumerable<Example> ExamplesOf(int recording) =>
        from segment in Enumerable.Range(0, _inputs.SegmentsOf(recording))
        from electrode in _examplePerElectrode ? _electrodes : [AllChosen]
        from component in _examplePerComponent ? _components : [AllChosen]
        select new Example(recording, segment, electrode, component);

    public NetworkData ToData(Example[] examples, bool[]? isAdhd = null) =>
        new(examples.Length, (index, destination, random) => Fill(examples[index], destination, random), isAdhd);

    /// <summary>Reads an example's images, one after another, as a byte for each pixel.</summary>
    public void Read(Example example, Span<byte> levels)
    {
        int[] electrodes = example.Electrode == AllChosen ? _electrodes : [example.Electrode];
        int[] components = example.Component == AllChosen ? _components : [example.Component];
        foreach (var electrode in electrodes)
        {
            foreach (var component in components)
            {
                var offset = (long)(electrode * _storedComponents + component) * Pixels;
                _reader.Read(SpectrogramExtractor.Images, example.Recording, example.Segment, offset, levels[..Pixels]);
                levels = levels[Pixels..];
            }
        }
    }

    public void Dispose() => _reader.Dispose();

    private void Fill(Example example, Span<float> destination, SeededRandom? augmentation)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(BytesPerExample);
        var levels = buffer.AsSpan(0, BytesPerExample);
        Read(example, levels);
        if (augmentation is not null)
            _augmentation.Apply(levels, augmentation);
        Colouring.Apply(levels, destination);
        ArrayPool<byte>.Shared.Return(buffer);
    }
}
