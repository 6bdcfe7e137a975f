using System.Numerics.Tensors;
using System.Text.Json.Nodes;

namespace AdhdEeg.Recordings.Tests.Formats;

public class VendorFileTests
{
    /// <summary>The channels that MNE adds for the events of EGI's files, where we have markers.</summary>
    private static readonly string[] EventChannels = ["CELL", "HXX1", "SESS", "TRSP", "XXX1", "XXY1", "sync"];

    [Theory]
    [InlineData("formats")]
    [InlineData("more-formats")]
    public void Other_peoples_files_read_as_mne_reads_them(string folder)
    {
        var files = JsonNode.Parse(File.ReadAllText(TestEnvironment.Data($"{folder}/expected.json")))!.AsObject();
        var continuous = files
            .Where(file => !file.Key.Contains("Hypnogram", StringComparison.Ordinal))
            .Where(file => !file.Key.Contains("epochs", StringComparison.Ordinal));
        Assert.All(continuous, file => AssertReadsAs(file.Value!, TestEnvironment.Data($"{folder}/{file.Key}")));
    }

    [Theory]
    [InlineData("formats/edf/SC4001EC-Hypnogram.edf", "no signals")]
    [InlineData("more-formats/cnt/test-ref.cnt", "ANT")]
    [InlineData("more-formats/curry/test_bdf_stim_channel Curry 8.cdt", "Curry")]
    [InlineData("more-formats/gdf/test_1ch.gdf", "GDF")]
    [InlineData("more-formats/nihon/MB0400FU.EEG", "(Nihon Kohden's)")]
    [InlineData("more-formats/xdf/minimal.xdf", "XDF")]
    public void A_file_that_is_not_read_says_why(string file, string cause) =>
        Assert.Contains(cause, SampleFiles.Refusal(TestEnvironment.Data(file)), StringComparison.Ordinal);

    [Theory]
    [InlineData("formats/edf/test.bdf", "128", 589)]
    [InlineData("more-formats/cnt/scan41_short.cnt", "7", 333)]
    [InlineData("more-formats/egi/test_egi.raw", "TRSP", 19)]
    [InlineData("more-formats/egi/test_egi_pns.mff", "sync", 274)]
    public void The_first_marker_is_at_its_sample(string file, string text, int sample)
    {
        var header = SampleFiles.Read(TestEnvironment.Data(file)).Header;
        var first = header.Annotations[0];
        Assert.Equal((text, sample), (first.Text, (int)Math.Round(first.OnsetSeconds * header.RateHz)));
    }

    private static void AssertReadsAs(JsonNode expected, string path)
    {
        var (header, samples) = SampleFiles.Read(path);
        var labels = expected["channels"]!.AsArray().Select(label => (string)label!).ToList();
        labels.RemoveAll(EventChannels.Contains);
        Assert.Equal((double)expected["sampleRate"]!, header.RateHz, 1e-6);
        Assert.Equal((long)expected["samples"]!, header.Samples);
        Assert.Equal(labels.Count, header.Channels.Count);

        // MNE numbers duplicate labels, and upsamples slower channels.
        Assert.All(labels.Zip(header.Channels), pair =>
            Assert.StartsWith(pair.Second.Label, pair.First, StringComparison.Ordinal)
        );
        foreach (var probe in expected["probes"]!.AsArray())
        {
            var own = samples[labels.IndexOf((string)probe!["channel"]!)];
            var tolerance = 1e-5 * (Math.Abs((double)probe["mean"]!) + (double)probe["sd"]!);
            if (own.Length < header.Samples)
                continue;
            Assert.All(probe["first"].Doubles().Zip(own), pair => Assert.Equal(pair.First, pair.Second, tolerance));
            Assert.Equal((double)probe["mean"]!, own.Average(), tolerance);
            Assert.Equal((double)probe["sd"]!, TensorPrimitives.StdDev<double>(own), tolerance);
        }
    }
}
