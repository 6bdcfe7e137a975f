using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Signal;
using AdhdEeg.Studies;
using Microsoft.ML.OnnxRuntime;

namespace AdhdEeg.Extraction.Maps;

/// <summary>
/// The ImageNet ResNet-18 that ML.NET ships, up to its last pooling layer. It was trained on blue, green and red from 0
/// to 255, less a mean image, which a second model in the same package subtracts. Any number of threads may use it,
/// each on its own core.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It lasts as long as the process.")]
internal sealed class ResNet18
{
    public const int Side = 224;
    public const int Outputs = 512;

    private const int Pixels = Side * Side;
    private const int Planes = 3;
    private const int ValuesPerPicture = Planes * Pixels;

    private static readonly Lazy<ResNet18> Instance = new(() => new ResNet18());

    private readonly InferenceSession _session;

    /// <summary>What the scaling makes of a black picture: the mean image, negated.</summary>
    private readonly float[] _offsets = new float[ValuesPerPicture];

    private ResNet18()
    {
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            InterOpNumThreads = 1,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR,
        };
        using (var scaling = new InferenceSession(Read("ResNetPreprocess.onnx"), options))
            Run(scaling, new float[ValuesPerPicture], count: 1, _offsets);
        var model = Read("ResNet18.onnx");
        OnnxBatch.AllowAnySize(model);
        _session = new InferenceSession(model, options);
    }

    public static ResNet18 Shared => Instance.Value;

    /// <summary>Colours pictures of levels with jet, and runs them as one batch.</summary>
    public void Describe(IReadOnlyList<byte[]> pictures, Span<float> features)
    {
        var input = ArrayPool<float>.Shared.Rent(pictures.Count * ValuesPerPicture);
        foreach (var (picture, levels) in pictures.Index())
            Colour(levels, input.AsSpan(picture * ValuesPerPicture, ValuesPerPicture));
        Run(_session, input, pictures.Count, features);
        ArrayPool<float>.Shared.Return(input);
    }

    private void Colour(byte[] levels, Span<float> picture)
    {
        var colours = JetColours.Bytes;
        for (var plane = 0; plane < Planes; plane++)
        {
            // The colours are red, green and blue, and the planes the reverse.
            var channel = Planes - 1 - plane;
            var first = plane * Pixels;
            for (var pixel = 0; pixel < Pixels; pixel++)
                picture[first + pixel] = colours[Planes * levels[pixel] + channel] + _offsets[first + pixel];
        }
    }

    private static void Run(InferenceSession session, float[] pictures, int count, Span<float> destination)
    {
        using var input = OrtValue.CreateTensorValueFromMemory(
            OrtMemoryInfo.DefaultInstance,
            pictures.AsMemory(0, count * ValuesPerPicture),
            [count, Planes, Side, Side]
        );
        using var options = new RunOptions();
        using var outputs = session.Run(options, session.InputNames, [input], session.OutputNames);
        outputs[0].GetTensorDataAsSpan<float>().CopyTo(destination);
    }

    private static byte[] Read(string name)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "models", name);
        if (!File.Exists(path))
            throw new StudyException($"{path}: the network of feature-maps is missing. Install adhdeeg again.");
        return File.ReadAllBytes(path);
    }
}
