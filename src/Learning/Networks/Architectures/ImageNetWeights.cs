using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>Starts ResNet-50 from the weights that it learnt on ImageNet, read from the user's file.</summary>
internal static class ImageNetWeights
{
    private const string HowToGet =
        "Save them in Python with safetensors.torch.save_file("
        + "torchvision.models.resnet50(weights='IMAGENET1K_V1').state_dict(), 'resnet50.safetensors')";

    /// <summary>Loads the file that model.weights names, unless the study trains from scratch.</summary>
    public static void Apply(ModelSettings model, nn.Module module)
    {
        if (model.FromScratch)
            return;
        if (model.Weights is not { } path)
        {
            throw new StudyException(
                $"resnet50 needs ImageNet weights in model.weights, or model.from_scratch = true.\n{HowToGet}."
            );
        }

        if (!File.Exists(path))
            throw new InputException(path, $"there is no such file of weights. {HowToGet}.");
        try
        {
            using var file = new ArrayFile(File.OpenHandle(path), path);
            TensorFiles.Load(file, prefix: "", module.state_dict().Where(entry => IsPretrained(entry.Key)));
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

    /// <summary>The last layer is for ImageNet's 1,000 classes, and a file need not have the counters.</summary>
    private static bool IsPretrained(string name)
    {
        var isLastLayer = name.StartsWith("fc.", StringComparison.Ordinal);
        var isCounter = name.EndsWith("num_batches_tracked", StringComparison.Ordinal);
        return !isLastLayer && !isCounter;
    }
}
