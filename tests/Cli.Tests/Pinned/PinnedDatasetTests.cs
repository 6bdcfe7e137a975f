using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Pinned;

/// <summary>A changed key makes users compute their arrays again, and a changed digest renames their runs.</summary>
[Collection("pinned")]
public sealed class PinnedDatasetTests : IDisposable
{
    private readonly Lab _lab = new() { Programs = WarmPool.Avx2 };

    public static TheoryData<string> Presets()
    {
        var folder = Path.Combine(TestEnvironment.RepositoryRoot, "src", "Studies", "Presets");
        return [.. Directory.GetFiles(folder, "*.toml").Select(file => Path.GetFileNameWithoutExtension(file))];
    }

    public void Dispose() => _lab.Dispose();

    [Theory]
    [MemberData(nameof(Presets))]
    public async Task A_preset_gives_its_keys_and_digest(string preset)
    {
        // tsne-cnn takes a minute of every recording, and a segment of feature-maps is costly.
        var seconds = preset switch
        {
            "tsne-cnn" or "tsne-cnn-study" => 60,
            "feature-maps" or "feature-maps-study" => 5,
            _ => 11,
        };
        _lab.Cohort(PinnedCohorts.Clean with { SubjectsPerClass = 1, Seconds = seconds }, "cohort");
        await AssertBuild($"presets/{preset}", ["--method", preset]);
    }

    [Theory]
    [InlineData("defaults", "seed=1")]
    [InlineData("rate", "prepare.rate=100")]
    [InlineData("rate-native", "prepare.rate=native")]
    [InlineData("mains-60", "prepare.mains=60")]
    [InlineData("mains-off", "prepare.mains=off")]
    [InlineData("notch-quality", "prepare.notch_quality=10")]
    [InlineData("band-pass-off", "prepare.band_pass=false")]
    [InlineData("band", "prepare.low_hz=2 prepare.high_hz=46 prepare.filter_order=2")]
    [InlineData("segment-seconds", "prepare.segment_seconds=3")]
    [InlineData("electrodes", "prepare.electrodes=O2,F3,P4")]
    [InlineData("seconds", "prepare.from_seconds=3 prepare.to_seconds=21")]
    [InlineData("markers", "prepare.from_marker=start prepare.to_marker=stop")]
    [InlineData("same-seconds", "prepare.same_seconds=15")]
    [InlineData("max-segments", "prepare.max_segments=2")]
    [InlineData("random-segments", "prepare.random_segments=3 seed=7")]
    [InlineData("reject", "prepare.reject_microvolts=600")]
    [InlineData("regress-eog", "prepare.regress_eog=true")]
    [InlineData("reference-average", "prepare.reference=average")]
    [InlineData("reference-mastoids", "prepare.reference=linked-mastoids")]
    [InlineData("normalise-channel", "prepare.normalise=channel")]
    [InlineData("normalise-recording", "prepare.normalise=recording")]
    [InlineData("interpolate", "prepare.interpolate=true")]
    [InlineData("mains-both", "prepare.mains=both prepare.rate=200")]
    [InlineData("clean-standard", "prepare.clean=standard")]
    [InlineData("together", PinnedCohorts.AllCleaning + " prepare.reference=average prepare.same_seconds=10")]
    [InlineData("together-mastoids", PinnedCohorts.AllCleaning + " prepare.reference=linked-mastoids")]
    public async Task A_preparation_setting_gives_its_keys_and_digest(string name, string settings)
    {
        PinnedCohorts.WriteMessy(_lab["cohort"], subjectsPerClass: 1);
        await AssertBuild($"preparation/{name}", ["--method", "covariance", .. Lab.Set(settings)]);
    }

    [Theory]
    [InlineData("eemd", "extract.decomposition=eemd extract.modes.trials=4 seed=7")]
    [InlineData("memd", "extract.decomposition=memd extract.modes.directions=4 extract.modes.count=2 seed=7")]
    [InlineData("itd", "extract.decomposition=itd extract.spectrogram.top_hz=30")]
    [InlineData("features", "extract.arrays=band-power,channel-features model.name=lda")]
    public async Task An_extraction_that_no_preset_has_gives_its_keys_and_digest(string name, string settings)
    {
        _lab.Cohort(PinnedCohorts.Clean with { SubjectsPerClass = 1, Seconds = 5 }, "cohort");
        await AssertBuild($"extraction/{name}", Lab.Set(settings));
    }

    private async Task AssertBuild(string name, string[] options)
    {
        var built = (await _lab.Run(["build", "cohort", "--json", .. options])).Json;
        var manifest = JsonNode.Parse(File.ReadAllText(_lab.Files("datasets", "manifest*").Single()))!;
        var recordings = manifest["recordings"]!.AsArray();
        var hasFeatureMaps = recordings[0]!["arrays"]![FeatureMaps.Extractor] is not null;

        var pin = new Pin(name, FeatureMaps.Tolerance);
        if (!hasFeatureMaps)
            pin.Add($"digest {built["digest"]}");
        pin.Add($"preparation {manifest["preparation"]!.ToJsonString()}");
        foreach (var recording in recordings)
            AddRecording(pin, recording!);
        pin.AssertUnchanged();
    }

    private void AddRecording(Pin pin, JsonNode recording)
    {
        var summary = recording["prepared"]!["summary"]!;
        pin.Add($"\n{recording["path"]}, source {recording["sourceHash"]}");
        pin.Add($"  {summary["segments"]} segments, {summary["rejected"]} rejected");
        pin.Add($"  interpolated {summary["interpolated"]!.ToJsonString()}");
        AddArrays(pin, "prepared", recording["prepared"]!["signal"]!);
        foreach (var (extractor, arrays) in recording["arrays"]!.AsObject())
            AddArrays(pin, extractor, arrays!);
    }

    /// <summary>A part's name holds the hash of its bytes.</summary>
    private void AddArrays(Pin pin, string label, JsonNode arrays)
    {
        pin.Add($"  {label} key {arrays["key"]}");
        foreach (var part in arrays["parts"]!.AsArray())
        {
            var file = (string)part!["file"]!;
            if (label == FeatureMaps.Extractor)
                AddMeansOfMaps(pin, file);
            else
                pin.Add($"    {Path.GetFileName(file)}");
        }
    }

    private void AddMeansOfMaps(Pin pin, string part)
    {
        var maps = FeatureMaps.Read(_lab.Store, part).Chunk(FeatureMaps.OutputsPerMap);
        pin.AddApproximate("  mean output of each map", maps.Select(outputs => outputs.Average()));
    }
}
