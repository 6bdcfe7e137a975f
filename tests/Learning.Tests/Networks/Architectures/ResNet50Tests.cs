using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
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
        WriteWeights(path, expected["shapes"]!.AsObject());
        using var network = Build(path);
        LoadLastLayer(path, network);
        var images = Draws(2 * ImageFloats, seed: 999);

        void Fill(int index, Span<float> destination) =>
            TensorPrimitives.Multiply(images.AsSpan(index * ImageFloats, ImageFloats), 2 + 4 * index, destination);

        var data = new NetworkData(2, (index, destination, _) => Fill(index, destination));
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

    /// <summary>The numbers between -0.5 and 0.5 that tests/oracles.py also draws.</summary>
    private static float[] Draws(int count, int seed)
    {
        const ulong GoldenGamma = 0x9E3779B97F4A7C15;
        var values = new float[count];
        for (var i = 0; i < count; i++)
        {
            var mixed = (ulong)(i + seed * 1000003L) * GoldenGamma;
            var topBits = (mixed ^ (mixed >> 32)) * GoldenGamma >> 40;
            values[i] = topBits / (float)(1 << 24) - 0.5f;
        }

        return values;
    }

    /// <summary>Seeded weights, sized so that the signal neither dies out nor explodes.</summary>
    private static void WriteWeights(string path, JsonObject shapes)
    {
        using var pack = new ArrayPack();
        foreach (var (seed, (name, extents)) in shapes.Index())
        {
            var shape = Array.ConvertAll(extents.Doubles(), extent => (long)extent);
            var values = pack.Add<float>(name, shape);
            var isMatrix = shape.Length > 1;
            var isScale =
                name.EndsWith("weight", StringComparison.Ordinal) || name.EndsWith("var", StringComparison.Ordinal);
            var spread = isMatrix ? 3.5f / MathF.Sqrt(values.Length / shape[0]) : 0.2f;
            var centre = isScale && !isMatrix ? 1 : 0;
            Array.ConvertAll(Draws(values.Length, seed), draw => spread * draw + centre).CopyTo(values);
        }

        using var file = File.Create(path);
        pack.WriteTo(bytes => file.Write(bytes.Span));
    }

    /// <summary>The network leaves its last layer random, and the comparison needs PyTorch's.</summary>
    private static void LoadLastLayer(string path, Network network)
    {
        using var saved = new ArrayFile(File.OpenHandle(path), path);
        var lastLayer = network.Module.state_dict().Where(entry => entry.Key is "fc.weight" or "fc.bias");
        TensorFiles.Load(saved, prefix: "", lastLayer);
    }
}
