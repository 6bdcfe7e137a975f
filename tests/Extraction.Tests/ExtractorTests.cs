using System.Numerics.Tensors;
using AdhdEeg.Extraction.Maps;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Tests;

public class ExtractorTests
{
    private const int RateHz = 128;
    private const int Samples = 5 * RateHz;

    [Theory]
    [InlineData("band-power", 5)]
    [InlineData("channel-features", 10)]
    [InlineData("connectivity", 2 * 4 * 4)]
    [InlineData("multitaper", 4 * 49)]
    [InlineData("covariance", 0)]
    public void A_flat_channel_gives_counted_missing_values_in_its_own_columns(string extractor, int missing)
    {
        using var block = GeneratedSegment();
        Assert.DoesNotContain(Features(extractor, block), float.IsNaN);

        block.Signal[..Samples].Clear();
        var values = Features(extractor, block);
        var undefined = Columns(extractor, block).Where((_, column) => float.IsNaN(values[column])).ToList();
        Assert.Equal(missing, undefined.Count);
        Assert.All(undefined, column => Assert.Contains(0, column.Electrodes));
    }

    [Fact]
    public void Band_power_is_the_logarithm_of_a_waves_power_in_the_band_that_holds_it()
    {
        using var block = new SegmentBlock(1, ["Fz"], Samples, RateHz);
        for (var at = 0; at < Samples; at++)
            block.Signal[at] = 4 * MathF.Sin(MathF.Tau * 10 * at / RateHz);

        var powers = Features("band-power", block, "extract.covariance.band_edges_hz=[1,4,20,40]");
        Assert.Equal(Math.Log(4 * 4 / 2), powers[1], 0.05);
        Assert.All([powers[0], powers[2]], outside => Assert.True(outside < powers[1] - 3));
    }

    [Theory]
    [InlineData("emd")]
    [InlineData("eemd")]
    [InlineData("memd")]
    [InlineData("itd")]
    public void Each_decomposition_gives_images_whose_modes_fall_in_frequency(string decomposition)
    {
        const int Components = 6;
        using var block = GeneratedSegment();
        var extractor = new SpectrogramExtractor(StudyWith($"extract.decomposition={decomposition}"));
        using var pack = extractor.Extract(block, CancellationToken.None);
        var images = pack.Get<byte>(SpectrogramExtractor.Images).ToArray().Chunk(SpectrogramExtractor.ImageBytes);
        var byElectrode = images.Chunk(Components).ToList();
        Assert.Equal(block.Electrodes.Count, byElectrode.Count);

        double MeanRowOfMode(int mode) => byElectrode.Average(components => MeanRow(components[mode]));
        Assert.True(MeanRowOfMode(1) > MeanRowOfMode(2));
        Assert.True(MeanRowOfMode(2) > MeanRowOfMode(3));
    }

    [Theory]
    [InlineData("emd")]
    [InlineData("eemd")]
    [InlineData("memd")]
    [InlineData("itd")]
    public void Images_do_not_depend_on_what_their_thread_extracted_before(string decomposition)
    {
        var extractor = new SpectrogramExtractor(StudyWith($"extract.decomposition={decomposition}"));
        string ChecksumOfImages(SegmentBlock block)
        {
            using var pack = extractor.Extract(block, CancellationToken.None);
            return pack.WriteTo(_ => { });
        }

        using var usual = GeneratedSegment();
        var fresh = ChecksumOfImages(usual);

        // These samples overflow, and so leave infinities and NaN in the kernels' working memory.
        using var extreme = GeneratedSegment();
        for (var at = 0; at < extreme.Signal.Length; at++)
            extreme.Signal[at] = float.MaxValue * MathF.Sin(2.5f * at);
        ChecksumOfImages(extreme);

        Assert.Equal(fresh, ChecksumOfImages(usual));
    }

    [Fact]
    public void A_thread_keeps_its_kernels_until_the_study_or_the_segments_shape_changes()
    {
        var study = StudyWith();
        using var block = new SegmentBlock(1, ["Fz"], Samples, RateHz);
        using var longerPart = new SegmentBlock(2, ["Fz"], Samples, RateHz);
        using var otherRate = new SegmentBlock(1, ["Fz"], Samples, 2 * RateHz);
        var kernels = SpectrogramKernels.OfThisThread(study, block);

        Assert.Same(kernels, SpectrogramKernels.OfThisThread(study, longerPart));
        var forOtherRate = SpectrogramKernels.OfThisThread(study, otherRate);
        Assert.NotSame(kernels, forOtherRate);
        var otherStudy = StudyWith("extract.decomposition=itd");
        Assert.NotSame(forOtherRate, SpectrogramKernels.OfThisThread(otherStudy, otherRate));
    }

    [Fact]
    public void A_map_puts_electrodes_in_their_cells_and_fills_the_rest_from_neighbours()
    {
        var grid = new ScalpGrid(["Fp1", "Fp2", "T7", "O2", "Iz"]);
        var map = grid.Map([10, 30, 20, 50, 999])!;
        float At(int row, int column) => map[row * ScalpGrid.Side + column];

        Assert.Equal([0, 0.5f, 0.25f, 1], [At(0, 3), At(0, 5), At(4, 0), At(8, 5)]);
        Assert.Equal((At(0, 3) + At(0, 5)) / 2, At(0, 4));
        Assert.All(map, value => Assert.InRange(value, 0, 1));
        Assert.Equal(["Iz"], grid.OffGrid);
    }

    [Fact]
    public void A_batch_of_maps_gives_what_each_gives_alone_and_ignores_a_common_gain()
    {
        using var block = GeneratedSegment();
        var together = Features("feature-maps", block, "extract.features.maps=[activity,katz]");
        var activity = together[..ResNet18.Outputs];
        var katz = together[ResNet18.Outputs..];
        Assert.InRange(TensorPrimitives.CosineSimilarity<float>(activity, katz), 0.3, 0.99);

        TensorPrimitives.Multiply(block.Signal, 4, block.Signal);
        var katzAlone = Features("feature-maps", block, "extract.features.maps=[katz]");
        Oracle.Close(Array.ConvertAll(katz, value => (double)value), katzAlone, 1e-4);
    }

    private static SegmentBlock GeneratedSegment()
    {
        var block = new SegmentBlock(1, SyntheticOptions.TenTwenty, Samples, RateHz);
        var subject = SyntheticCohort.Subject(new SyntheticOptions { Seconds = 5 }, 1, adhd: false);
        var samples = new double[Samples];
        for (var electrode = 0; electrode < block.Electrodes.Count; electrode++)
        {
            subject.Fill(electrode, 0, samples);
            TensorPrimitives.ConvertTruncating<double, float>(samples, block.Signal[(electrode * Samples)..]);
        }

        return block;
    }

    private static Study StudyWith(params string[] settings) => new StudyRequest { Set = settings }.Resolve();

    private static IReadOnlyList<Feature> Columns(string extractor, SegmentBlock block) =>
        ((FeatureExtractor)Extractors.Create(extractor, StudyWith())).Describe(block.Electrodes);

    private static float[] Features(string extractor, SegmentBlock block, params string[] settings)
    {
        using var pack = Extractors.Create(extractor, StudyWith(settings)).Extract(block, CancellationToken.None);
        var values = pack.Get<float>(FeatureExtractor.Values).ToArray();
        Assert.Equal(values.Count(float.IsNaN), pack.Counts[Part.MissingValues]);
        Assert.DoesNotContain(values, float.IsInfinity);
        return values;
    }

    /// <summary>The mean of an image's rows of frequency, weighted by their levels.</summary>
    private static double MeanRow(byte[] image)
    {
        var weighted = image.Select((level, at) => (double)level * (at / SpectrogramSettings.Side)).Sum();
        return weighted / image.Sum(level => level);
    }
}
