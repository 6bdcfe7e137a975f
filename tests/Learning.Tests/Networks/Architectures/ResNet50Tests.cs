using System.Numerics.Tensors;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Networks.Architectures;

public class ResNet50Tests
{
    private const int ImageFloats = 64 * 64 * 3;

    [Fact]
    public void With_weights_from_a_file_it_computes_what_pytorch_does()
    {
        using var folder = new TempFolder();
        var path = folder["weights.safetensors"];
        var expected = Oracle.Load("resnet");
        DrawnWeights.Write(path, expected["shapes"]!.AsObject());
        using var network = Build(path);
        LoadLastLayer(path, network);
        var images = DrawnWeights.Draws(2 * ImageFloats, seed: 999);

        void Fill(int index, Span<float> destination) =>
            TensorPrimitives.Multiply(images.AsSpan(index * ImageFloats, ImageFloats), 2 + 4 * index, destination);

        var data = NetworkData.OfFloats(2, ImageFloats, Fill);
        Oracle.Close(expected["logits"].Doubles(), network.Logits(data, CancellationToken.None), 1e-3);
    }

    [Fact]
    public void Without_weights_it_says_how_to_get_them()
    {
        var refusal = Assert.Throws<StudyException>(() => Build(weights: null));

        Assert.Contains("torchvision", refusal.Message, StringComparison.Ordinal);
    }

    private static Network Build(string? weights)
    {
        var model = new ModelSettings { Name = "resnet50", Weights = weights };
        return new Network(ResNet50.Network.CreateArchitecture(model, images: 1), new TrainSettings(), seed: 1);
    }

    /// <summary>The network leaves its last layer random, and the comparison needs PyTorch's.</summary>
    private static void LoadLastLayer(string path, Network network)
    {
        using var saved = new ArrayFile(File.OpenHandle(path), path);
        var lastLayer = network.Module.state_dict().Where(entry => entry.Key is "fc.weight" or "fc.bias");
        TensorFiles.Load(saved, prefix: "", lastLayer);
    }
}
