using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Cli.Tests.Pinned;

/// <summary>
/// Fixtures/store-v1-methods.zip is a store that the released program (0.1.0, commit c6fdbae) wrote, with a finished
/// run of every method. It is never written again: every later version must open it, and predict the same.
/// </summary>
/// <remarks>
/// The cohort was <see cref="ReleasedCohort"/>, and new.edf is its subject 99 with ADHD. For each method, expected.json
/// has the released program's <c>run</c> command, the scores that this gave, and what <c>predict</c> gave for new.edf.
/// The cohort's recordings and the runs' report.html are left out, for their size.
/// </remarks>
[Collection("pinned")]
public sealed class PinnedReleaseTests : IDisposable
{
    /// <summary>Nothing is trained here, so processors differ only by the rounding of one pass.</summary>
    private const double Tolerance = 1e-4;

    private static readonly SyntheticOptions ReleasedCohort = new()
    {
        SubjectsPerClass = 4,
        Seconds = 5,
        Electrodes = ["F3", "F4", "O1", "O2"],
        Strength = 0.5,
    };

    private readonly Lab _lab = new() { Programs = WarmPool.Avx2 };

    public PinnedReleaseTests() => ZipFile.ExtractToDirectory(Oracle.PathOf("store-v1-methods.zip"), _lab.Path);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_released_store_is_whole()
    {
        var verified = await _lab.Json("verify");
        Assert.Empty(verified["damaged"]!.AsArray());
    }

    [Theory]
    [InlineData("covariance")]
    [InlineData("emd-cnn")]
    [InlineData("ensemble")]
    [InlineData("feature-maps")]
    [InlineData("itd-connectivity")]
    [InlineData("mvmd-bilstm")]
    [InlineData("tsne-cnn")]
    public async Task A_released_run_is_reported_and_predicts_the_same(string method)
    {
        var expected = JsonNode.Parse(File.ReadAllText(_lab["expected.json"]))![method]!;
        var run = (string)expected["run"]!;

        await _lab.Json("report", run, "--out", "new.html");
        var report = WebUtility.HtmlDecode(File.ReadAllText(_lab["new.html"]));
        var percent = 100 * (double)expected["accuracy"]!;
        Assert.Contains($"The model ({expected["model"]}) was", report, StringComparison.Ordinal);
        Assert.Matches(FormattableString.Invariant($@"classified {percent:0.0}\s%"), report);

        var predicted = await _lab.Json("predict", run, "new.edf");
        Assert.Equal((double)expected["probability"]!, predicted.Probabilities()[0], Tolerance);
    }

    [Fact]
    public async Task Feature_maps_come_out_as_released_to_rounding()
    {
        _lab.Cohort(ReleasedCohort, "cohort");
        var oneMap = Lab.Set("model.features=mobility");
        await _lab.Run(["build", "cohort", "--store", "new", "--method", "feature-maps", .. oneMap]);

        var released = FeatureMapsIn(_lab.Store);
        var built = FeatureMapsIn(new StoreFolder(_lab["new"]));

        Assert.Equal(8 * FeatureMaps.OutputsPerMap, released.Count);
        Assert.Equal(released.Count, built.Count);
        Assert.All(released.Zip(built), pair => Assert.Equal(pair.First, pair.Second, FeatureMaps.Tolerance));
    }

    private static List<double> FeatureMapsIn(StoreFolder store)
    {
        var dataset = new StoredDatasets(store).Current("cohort-feature-maps");
        var parts = dataset.Recordings.SelectMany(recording => recording.Arrays[FeatureMaps.Extractor].Parts);
        return [.. parts.SelectMany(part => FeatureMaps.Read(store, part.File))];
    }
}
