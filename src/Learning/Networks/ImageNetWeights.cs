using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using TorchSharp;

namespace AdhdEeg.Learning.Networks;

/// <summary>Loads torchvision's ResNet-50 weights, all but the last layer's.</summary>
internal static class ImageNetWeights
{
    private const string HowToGet =
        "Save them in Python with safetensors.torch.save_file(torchvision.models.resnet50(weights='IMAGENET1K_V1').state_dict(), 'resnet50.safetensors')";

    public static void Apply(ModelSettings model, torch.nn.Module module)
    {
        if (model.FromScratch)
            return;
        var path = model.Weights
            ?? throw new StudyException(
                $"resnet50 needs ImageNet weights in model.weights, or model.from_scratch = true.\n{HowToGet}."
            );
        if (!File.Exists(path))
            throw new InputException(path, $"there is no such file of weights. {HowToGet}.");
        try
        {
            using var file = new ArrayFile(File.OpenHandle(path), path);
            TensorFiles.Load(
                file,
                "",
                module
                    .state_dict()
                    .Where(entry =>
                        !entry.Key.StartsWith("fc.", StringComparison.Ordinal)
                        && !entry.Key.EndsWith("num_batches_tracked", StringComparison.Ordinal)
                    )
            );
        }
        catch (StoreException error)
        {
            throw new InputException(
                path,
                $"it is not a safetensors file of ResNet-50's 32-bit weights under torchvision's names. {HowToGet}.",
                error
            );
        }
    }
}
