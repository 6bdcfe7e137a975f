using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Cli.Tests.Pinned;

/// <summary>
/// The arrays of feature-maps are pinned by their values, and not by their bytes. ONNX Runtime chooses its kernels by
/// the processor and cannot be held to AVX2, so their last bits differ between machines. So does all that hashes them:
/// a part's name, the dataset's digest and a run's id.
/// </summary>
internal static class FeatureMaps
{
    public const string Extractor = "feature-maps";
    public const int OutputsPerMap = 512;

    /// <summary>The outputs reach about 12, and AVX2 and AVX-512 are up to 4e-6 apart.</summary>
    public const double Tolerance = 1e-4;

    /// <summary>The network's outputs in a part, one map after another.</summary>
    public static double[] Read(StoreFolder store, string part)
    {
        using var file = ArrayFile.Open(store, part);
        return Array.ConvertAll(file.ReadAll<float>("features"), value => (double)value);
    }
}
