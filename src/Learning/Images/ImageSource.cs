using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Reading;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Images;

/// <summary>Decides which spectrograms make an example, and reads them from the store for a network.</summary>
internal sealed class ImageSource : IExampleSource
{
    /// <summary>An example's electrode or component, where it holds all the chosen ones.</summary>
    private const int AllChosen = -1;

    private readonly Inputs _inputs;
    private readonly StoredRows _stored;
    private readonly RowTable _images;
    private readonly ImageForm _form;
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
        _storedComponents = stored.Count;
        _electrodes = ModelInputs.Electrodes(study.Model, inputs.Electrodes);
        _components = [.. ModelInputs.Components(study).Select(name => stored.IndexOf(name))];
        _examplePerElectrode = network.Layout is ImageLayout.ColourPlanes or ImageLayout.ColourDepth;
        _examplePerComponent = study.Model.Combine == "pool";

        _stored = new StoredRows(inputs, SpectrogramArrays.Descriptor.Name, inputs.Electrodes.Count * stored.Count);
        var keepsLevels = network.Layout == ImageLayout.LevelledPlanesOfAllElectrodes;
        var scale = keepsLevels ? new CommonScale(inputs, _stored.Reader, stored.Count) : null;
        _images = _stored.Table(SpectrogramExtractor.Images, SpectrogramExtractor.ImageBytes, scale);

        var imagesEach =
            (_examplePerElectrode ? 1 : _electrodes.Length) * (_examplePerComponent ? 1 : _components.Length);
        var colouring = new Colouring(network.Layout, network.IsPretrained(study.Model));
        _form = new ImageForm(imagesEach, new Augmentation(study.Train.Augment), colouring);
        var architecture = network.CreateArchitecture(study.Model, imagesEach);
        var augmentingBytes = imagesEach * _form.Augmentation.BytesPerImage;
        Architecture = architecture with { BytesPerExample = architecture.BytesPerExample + augmentingBytes };
    }

    public Architecture Architecture { get; }

    public IEnumerable<Example> ExamplesOf(int recording) =>
        from segment in Enumerable.Range(0, _inputs.SegmentsOf(recording))
        from electrode in _examplePerElectrode ? _electrodes : [AllChosen]
        from component in _examplePerComponent ? _components : [AllChosen]
        select new Example(recording, segment, electrode, component);

    public NetworkData ToData(Example[] examples) =>
        new(examples.Length, _images, index => ImagesOf(examples[index]), _form);

    public double[]? Reliance(Network network, Example[] examples, CancellationToken cancellation) =>
        Occlusion.Measure(network, ToData(examples), cancellation);

    public void Dispose() => _stored.Dispose();

    private long[] ImagesOf(Example example)
    {
        int[] electrodes = example.Electrode == AllChosen ? _electrodes : [example.Electrode];
        int[] components = example.Component == AllChosen ? _components : [example.Component];
        var firstOfSegment = _stored.NumberOf(new RowPlace(example.Recording, example.Segment, 0));

        var images = new long[_form.Images];
        var next = 0;
        foreach (var electrode in electrodes)
        {
            foreach (var component in components)
                images[next++] = firstOfSegment + electrode * _storedComponents + component;
        }

        return images;
    }
}
