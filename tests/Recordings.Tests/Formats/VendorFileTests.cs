using System.Numerics.Tensors;
using System.Text.Json.Nodes;

namespace AdhdEeg.Recordings.Tests.Formats;

public class VendorFileTests
{
    [Fact]
    public void Other_peoples_files_read_as_mne_reads_them()
    {
        var files = JsonNode.Parse(File.ReadAllText(TestEnvironment.Data("formats/expected.json")))!.AsObject();
        Assert.All(
            files.Where(file =>
                !file.Key.Contains("Hypnogram", StringComparison.Ordinal)
                && !file.Key.Contains("epochs", StringComparison.Ordinal)
            ),
            file =>
            {
                var (header, samples) = SampleFiles.Read(TestEnvironment.Data($"formats/{file.Key}"));
                var expected = file.Value!;
                var labels = expected["channels"]!.AsArray().Select(label => (string)label!).ToList();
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
                    Assert.All(probe["first"].Doubles().Zip(own), pair =>
                        Assert.Equal(pair.First, pair.Second, tolerance)
                    );
                    Assert.Equal((double)probe["mean"]!, own.Average(), tolerance);
                    Assert.Equal((double)probe["sd"]!, TensorPrimitives.StdDev<double>(own), tolerance);
                }
            }
        );
    }

    [Theory]
    [InlineData("edf/SC4001EC-Hypnogram.edf", "no signals")]
    [InlineData("eeglab/test_epochs_onefile.set", "epochs")]
    public void A_file_without_a_continuous_signal_says_so(string file, string cause) =>
        Assert.Contains(cause, SampleFiles.Refusal(TestEnvironment.Data($"formats/{file}")), StringComparison.Ordinal);
}
