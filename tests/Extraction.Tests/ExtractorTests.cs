using System.Numerics.Tensors;
using AdhdEeg.Extraction.Maps;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction.Tests;

public class ExtractorTests
{
    private static SegmentBlock Block(int flat = -1)
    {
        var (block, signal) = (
            new SegmentBlock(1, SyntheticOptions.TenTwenty, 640, 128),
            SyntheticCohort.Subject(new SyntheticOptions { Seconds = 5 }, 1, adhd: false)
        );
        var samples = new double[640];
        for (var electrode = 0; electrode < 19; electrode++)
        {
            signal.Fill(electrode, 0, samples);
            for (var at = 0; at < 640; at++)
                block.Signal[electrode * 640 + at] = electrode == flat ? 0 : (float)samples[at];
        }

        return block;
    }

    private static float[] Features(string name, SegmentBlock block, params string[] settings)
    {
        using var pack = Extractors
            .Create(name, new StudyRequest { Set = settings }.Resolve())
            .Extract(block, CancellationToken.None);
        var values = pack.Get<float>(FeatureExtractor.Values).ToArray();
        Assert.Equal(values.Count(float.IsNaN), pack.Counts[FeatureExtractor.MissingValues]);
        Assert.DoesNotContain(values, float.IsInfinity);
        return values;
    }

    [Theory]
    [InlineData("band-power", 5)]
    [InlineData("channel-features", 10)]
    [InlineData("connectivity", 2 * 4 * 4)]
    [InlineData("multitaper", 4 * 49)]
    [InlineData("covariance", 0)]
    public void A_flat_channel_gives_counted_missing_values(string extractor, int missing)
    {
        using SegmentBlock whole = Block(),
            broken = Block(flat: 0);
        Assert.DoesNotContain(Features(extractor, whole), float.IsNaN);
        Assert.Equal(missing, Features(extractor, broken).Count(float.IsNaN));
    }

    [Theory]
    [InlineData("emd")]
    [InlineData("eemd")]
    [InlineData("memd")]
    [InlineData("itd")]
    public void Each_decomposition_gives_images_whose_modes_fall_in_frequency(string decomposition)
    {
        using var block = Block();
        using var pack = new SpectrogramExtractor(
            new StudyRequest { Set = [$"extract.decomposition={decomposition}"] }.Resolve()
        ).Extract(block, CancellationToken.None);
        var images = pack.Get<byte>(SpectrogramExtractor.Images).ToArray().Chunk(4096).ToList();
        double MeanRow(int component) =>
            images
                .Where((_, index) => index % 6 == component)
                .Average(image =>
                    image.Select((level, at) => (double)level * (at / 64)).Sum() / image.Sum(level => level)
                );
        Assert.Equal(19 * 6, images.Count);
        Assert.True(MeanRow(1) > MeanRow(2) && MeanRow(2) > MeanRow(3));
    }

    [Fact]
    public void A_map_puts_electrodes_in_their_cells_and_fills_the_rest_from_neighbours()
    {
        var grid = new ScalpGrid(["Fp1", "Fp2", "T7", "O2", "Iz"]);
        var map = grid.Map([10, 30, 20, 50, 999])!;
        Assert.Equal([0, 0.25f, 0.5f, 0.25f, 1], [map[3], map[4], map[5], map[4 * 9], map[8 * 9 + 5]]);
        Assert.All(map, value => Assert.InRange(value, 0, 1));
        Assert.Equal(["Iz"], grid.OffGrid);
    }

    [Fact]
    public void A_batch_of_maps_gives_what_each_gives_alone_and_ignores_a_common_gain()
    {
        using var block = Block();
        var together = Features("feature-maps", block, "extract.features.maps=[activity,katz]");
        TensorPrimitives.Multiply(block.Signal, 4, block.Signal);
        Oracle.Close(
            [.. together[512..].Select(value => (double)value)],
            Features("feature-maps", block, "extract.features.maps=[katz]"),
            1e-4
        );
        Assert.InRange(
            TensorPrimitives.CosineSimilarity<float>(together.AsSpan(..512), together.AsSpan(512..)),
            0.3,
            0.99
        );
    }
}
