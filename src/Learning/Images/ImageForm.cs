using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Signal;
using AdhdEeg.Studies.Extractors;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Images;

/// <summary>Images reach the device as bytes, and are augmented and then coloured there.</summary>
/// <param name="Images">How many make one example.</param>
internal sealed record ImageForm(int Images, Augmentation Augmentation, Colouring Colouring) : IInputForm
{
    private const int Side = SpectrogramSettings.Side;

    public Tensor[] DrawChanges(int examples, SeededRandom random) => Augmentation.Draw(examples, Images, random);

    public Tensor ToInput(Tensor rows, Tensor[] changes)
    {
        var levels = rows.view(-1, Images, Side, Side);
        return Colouring.Apply(Augmentation.Apply(levels, changes));
    }
}
