using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Settings;
using static TorchSharp.torch.nn;
using Layer = TorchSharp.torch.nn.Module<TorchSharp.torch.Tensor, TorchSharp.torch.Tensor>;

namespace AdhdEeg.Learning.Networks;

/// <summary>The networks that read spectrograms. Pooling comes before each ReLU, which gives the same values for a quarter of the work.</summary>
internal static class ImageArchitectures
{
    private const int Side = SpectrogramSettings.Side;

    public static ImageNetwork Design1 { get; } =
        new(ImageLayout.ColourPlanes, (_, images) => OnPlanes(3 * images, Design1Layers));

    public static ImageNetwork Design2 { get; } =
        new(ImageLayout.ColourPlanes, (_, images) => OnPlanes(3 * images, Design2Layers));

    public static ImageNetwork AllElectrodes { get; } =
        new(ImageLayout.GreyPlanesOfAllElectrodes, (_, images) => OnPlanes(images, Design1Layers));

    public static ImageNetwork Cnn3d { get; } = new(ImageLayout.ColourDepth, (_, images) => OnDepth(images));

    public static ImageNetwork ResNet50 { get; } =
        new(ImageLayout.ColourPlanes, (model, _) => ResNet(model)) { IsPretrained = model => !model.FromScratch };

    private static Architecture OnPlanes(int planes, Func<int, Layer> layers) =>
        new(() => layers(planes), [Side, Side, planes], Rate: 0.001, Batch: 16);

    private static Architecture OnDepth(int images) =>
        new(() => ThreeDimensional(images), [images, Side, Side, 3], Rate: 0.001, Batch: 16);

    private static Architecture ResNet(ModelSettings model) =>
        new(() => TorchSharp.torchvision.models.resnet50(num_classes: 2), [Side, Side, 3], Rate: 0.01, Batch: 128)
        {
            Momentum = 0.9,
            Initialise = module => ImageNetWeights.Apply(model, module),
        };

    private static TorchSharp.Modules.Sequential Design1Layers(int planes) =>
        Sequential([
            .. Block(1, planes, 32),
            .. Block(2, 32, 64),
            ("conv3", Conv2d(64, 64, 3)),
            ("relu3", ReLU(inplace: true)),
            ("flatten", Flatten()),
            .. Dense(1, 9216, 64),
            ("output", Linear(64, 1)),
        ]);

    private static TorchSharp.Modules.Sequential Design2Layers(int planes) =>
        Sequential([
            .. Block(1, planes, 32),
            .. Block(2, 32, 64),
            .. Block(3, 64, 128),
            .. Block(4, 128, 256),
            ("flatten", Flatten()),
            .. Dense(1, 1024, 512),
            ("dropout1", Dropout(0.5)),
            .. Dense(2, 512, 256),
            ("dropout2", Dropout(0.3)),
            ("output", Linear(256, 1)),
        ]);

    /// <summary>design1 with the modes as a depth. The first kernels span neighbouring modes, and the second all that is left.</summary>
    private static TorchSharp.Modules.Sequential ThreeDimensional(int depth) =>
        Sequential([
            ("conv1", Conv3d(3, 32, (2, 3, 3))),
            ("pool1", MaxPool3d((1, 2, 2))),
            ("relu1", ReLU()),
            ("conv2", Conv3d(32, 64, (depth - 1, 3, 3))),
            ("pool2", MaxPool3d((1, 2, 2))),
            ("relu2", ReLU()),
            ("conv3", Conv3d(64, 64, (1, 3, 3))),
            ("relu3", ReLU()),
            ("flatten", Flatten()),
            .. Dense(1, 9216, 64),
            ("output", Linear(64, 1)),
        ]);

    private static (string, Layer)[] Block(int number, int inputs, int outputs) =>
        [
            ($"conv{number}", Conv2d(inputs, outputs, 3)),
            ($"pool{number}", MaxPool2d(2)),
            ($"relu{number}", ReLU(inplace: true)),
        ];

    private static (string, Layer)[] Dense(int number, int inputs, int outputs) =>
        [($"dense{number}", Linear(inputs, outputs)), ($"denserelu{number}", ReLU())];
}
