using System.IO.Compression;
using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Datasets;
using static System.FormattableString;

namespace AdhdEeg.Cli.Tests.Commands;

public sealed class BuildTests : IDisposable
{
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 3,
        Seconds = 10,
        Format = SyntheticFormat.Mat,
    };

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    private static string[] Texts(JsonNode? list) => [.. list!.AsArray().Select(item => (string)item!)];

    [Fact]
    public async Task The_public_cohort_builds_to_its_known_size_and_its_audit_flags_hum_and_length()
    {
        var cohort = TestEnvironment.Data("ieee-adhd");
        var built = await _lab.Json("build", cohort);
        Assert.Equal(
            [121, 3322, 378_708, 0],
            ((string[])["recordings", "segments", "images", "reused"]).Select(key => (int)built[key]!)
        );
        Assert.InRange((long)built["bytes"]!, 1.5e9, 1.6e9);
        Assert.Contains("128 Hz", Assert.Single(Texts(built["assumptions"])), StringComparison.Ordinal);
        Assert.Equal(121, (int)(await _lab.Json("build", cohort))["reused"]!);

        var inspected = await _lab.Json("inspect", cohort);
        Assert.Empty(inspected["lookAlikes"]!.AsArray());
        var flagged = inspected["audit"]!
            .AsArray()
            .Where(finding => (bool)finding!["flagged"]!)
            .Select(finding => (string)finding!["factor"]!);
        Assert.Superset(new HashSet<string> { "mains hum", "recording length" }, flagged.ToHashSet());
        Assert.Equal(
            0.791,
            (double)
                (await _lab.Json("run", cohort, "--method", "covariance", "--set", "evaluate.baselines=false"))[
                    "results"
                ]![0]!["accuracy"]!,
            0.04
        );
    }

    [Fact]
    public async Task Every_shape_of_the_public_cohort_gives_the_same_digest()
    {
        var recordings = CohortScanner
            .Scan(TestEnvironment.Data("ieee-adhd"), new CohortSettings(), DataRoots.Anywhere)
            .Recordings.Where((_, index) => index % 20 == 0)
            .ToList();
        using (var table = new StreamWriter(_lab["adhdata.csv"]))
        {
            table.WriteLine($"{string.Join(',', recordings[0].Source.Labels!)},Class,ID");
            foreach (var (index, (_, subject, diagnosis, source)) in recordings.Index())
            {
                var (name, part) = (diagnosis == Diagnosis.Adhd ? "ADHD" : "Control", 1 + index % 2);
                File.Copy(source.Path, _lab[$"folders/{name}_part{part}/{name}_part{part}/{subject}.mat"]);
                using var recording = RecordingFiles.Open(source, DataRoots.Anywhere);
                var (count, samples) = ((int)recording.Header.Samples, new double[19 * recording.Header.Samples]);
                recording.Read([.. Enumerable.Range(0, 19)], 0, count, samples);
                for (var at = 0; at < count; at++)
                    table.WriteLine(
                        $"{string.Join(',', Enumerable.Range(0, 19).Select(channel => Invariant($"{samples[channel * count + at]}")))},{name},{subject}"
                    );
            }
        }

        foreach (var part in Directory.GetDirectories(_lab["folders"]))
            ZipFile.CreateFromDirectory(part, _lab[$"zips/{Path.GetFileName(part)}.zip"]);
        ZipFile.CreateFromDirectory(_lab["zips"], _lab["all.zip"]);
        var digests = new HashSet<string>();
        foreach (var shape in (string[])["folders", "zips", "all.zip", "adhdata.csv"])
            digests.Add((string)(await _lab.Json("build", shape))["digest"]!);
        Assert.Single(digests);
    }

    [Fact]
    public async Task A_cohort_shaped_like_the_main_studys_builds_with_no_options_and_its_rates_are_flagged()
    {
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 8,
                Seconds = 5,
                Electrodes = SyntheticOptions.MainStudy,
                Format = SyntheticFormat.BrainVision,
                AdhdRateHz = 2500,
                ControlRateHz = 1000,
                Difference = PlantedDifference.None,
            }
        );
        Assert.Equal(16 * 30 * 6, (int)(await _lab.Json("build", "data/cohort"))["images"]!);
        Assert.Equal(
            "sample rate",
            (string)
                Assert.Single((await _lab.Json("inspect", "data/cohort"))["audit"]!.AsArray(), finding =>
                    (bool)finding!["flagged"]!
                )!["factor"]!
        );
    }

    [Fact]
    public async Task Bad_files_are_named_with_their_causes_and_the_rest_is_built()
    {
        var (paths, signal) = (_lab.Cohort(Small), SyntheticCohort.Subject(Small, 50, adhd: true));
        File.WriteAllBytes(_lab["data/cohort/ADHD/truncated.mat"], File.ReadAllBytes(paths[0])[..5000]);
        File.WriteAllBytes(_lab["data/cohort/ADHD/empty.mat"], []);
        File.WriteAllText(_lab["data/cohort/ADHD/not a MAT.mat"], "This is a letter.");
        MatWriter.Write(_lab["data/cohort/ADHD/too short.mat"], signal with { Samples = 400 });
        MatWriter.Write(
            _lab["data/cohort/ADHD/NaN.mat"],
            signal with
            {
                Fill = (_, _, samples) => samples.Fill(double.NaN),
            }
        );
        MatWriter.Write(_lab["data/cohort/ADHD/sample_rate.mat"], signal, bare: true);

        var built = (await _lab.Start("build", "data/cohort", "--json").Exits(3)).Json;
        Assert.Equal((6, 6), ((int)built["recordings"]!, built["excluded"]!.AsArray().Count));
        Assert.All(built["excluded"]!.AsArray(), each =>
            Assert.Contains(
                Path.GetFileNameWithoutExtension((string)each!["path"]!),
                (string)each!["reason"]!,
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public async Task What_cannot_be_trained_on_is_a_clear_error()
    {
        Assert.Contains(
            "no recordings",
            await _lab.Refusal("build", Directory.CreateDirectory(_lab["empty"]).FullName),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "Did you mean train.epochs",
            await _lab.Refusal("run", "empty", "--set", "train.epoch=1"),
            StringComparison.Ordinal
        );
        Assert.Contains("Did you mean --quick", await _lab.Refusal("run", "empty", "--quik"), StringComparison.Ordinal);
        var paths = _lab.Cohort(Small);
        Assert.Contains("only one class", await _lab.Refusal("run", "data/cohort/ADHD"), StringComparison.Ordinal);
        File.Copy(paths[0], _lab["data/cohort/Control/twin.mat"]);
        Assert.Contains("is a copy of", await _lab.Refusal("run", "data/cohort"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_rebuild_computes_only_what_changed_repairs_damage_and_outlasts_an_emptied_source()
    {
        var paths = _lab.Cohort(Small);
        await _lab.Json("build", "data/cohort");
        MatWriter.Write(paths[0], SyntheticCohort.Subject(Small, 60, adhd: true));
        File.Move(paths[1], _lab["data/cohort/Control/s002.mat"]);
        var second = await _lab.Json("rebuild", "cohort");
        Assert.Equal(5, (int)second["reused"]!);
        Assert.Equal(
            ["ADHD/s001.mat", "Control/s002.mat", "ADHD/s002.mat"],
            ((string[])["changed", "added", "removed"]).SelectMany(key => Texts(second["changes"]![key]))
        );
        Assert.Equal(2, (int)(await _lab.Json("prune", "--keep", "1", "--dry-run"))["folders"]!);
        Assert.Equal(2, (int)(await _lab.Json("prune", "--keep", "1", "--grace-hours", "0"))["folders"]!);

        void Damage()
        {
            using var part = File.OpenWrite(_lab.Files("arrays", "*.safetensors")[0]);
            part.Position = 5000;
            part.Write("damage"u8);
        }

        Damage();
        Assert.Single((await _lab.Start("verify", "--json").Exits(1)).Json["damaged"]!.AsArray());
        var repaired = await _lab.Json("build", "data/cohort");
        Assert.Equal((5, (string)second["digest"]!), ((int)repaired["reused"]!, (string)repaired["digest"]!));
        Damage();
        Assert.Single(Texts((await _lab.Json("rebuild", "cohort", "--full"))["changes"]!["differing"]));
        await _lab.Json("verify");

        Directory.Delete(_lab["data/cohort/Control"], recursive: true);
        Assert.Contains(
            "version 4 stays current",
            (await _lab.Start("rebuild").Exits(1)).Errors,
            StringComparison.Ordinal
        );
        Assert.Equal(6, new StoredDatasets(_lab.Store).Current("cohort").Recordings.Count);
    }

    [Fact]
    public async Task A_killed_build_keeps_what_it_had_and_ends_on_the_same_digest()
    {
        string[] command = ["build", .. Workloads.Build(_lab)];
        var killed = _lab.Start(command);
        await Workloads.MidBuild(_lab, () => killed.Errors);
        killed.Dispose();
        var kept = _lab.Files("arrays", "index.json").Length;
        var resumed = await _lab.Json(command);
        Assert.Equal((kept, await Workloads.Digest), ((int)resumed["reused"]!, (string)resumed["digest"]!));
    }

    [Fact]
    public async Task The_python_of_the_docs_opens_a_dataset()
    {
        var (python, page) = (
            TestEnvironment.Python(),
            File.ReadAllText(Path.Combine(TestEnvironment.RepositoryRoot, "docs", "store.md"))
        );
        _lab.Cohort(Small, "demo");
        await _lab.Json("build", "demo");
        Assert.Equal(
            "s001 adhd (2, 19, 6, 64, 64)",
            (await _lab.Spawn([python, "-c", page.Split("```python")[1].Split("```")[0]]).Exits(0)).Output
        );
    }
}
