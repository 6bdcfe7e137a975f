using System.Globalization;
using System.IO.Compression;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>The commands on the real recordings of the public IEEE cohort.</summary>
public sealed class PublicCohortTests : IDisposable
{
    private const int Channels = 19;

    private readonly Lab _lab = new();

    private static string Cohort => TestEnvironment.Data("ieee-adhd");

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task It_builds_to_its_known_size_and_a_second_build_reuses_it()
    {
        var built = await _lab.Json("build", Cohort);
        Assert.Equal(121, (int)built["recordings"]!);
        Assert.Equal(3322, (int)built["segments"]!);
        Assert.Equal(378_708, (int)built["images"]!);
        Assert.Equal(0, (int)built["reused"]!);
        Assert.InRange((long)built["bytes"]!, 1.5e9, 1.6e9);
        Assert.Contains("128 Hz", Assert.Single(built["assumptions"].Texts()), StringComparison.Ordinal);

        var rebuilt = await _lab.Json("build", Cohort);
        Assert.Equal(121, (int)rebuilt["reused"]!);
    }

    [Fact]
    public async Task Every_shape_that_it_is_published_in_gives_the_same_digest()
    {
        var cohort = CohortScanner.Scan(Cohort, new CohortSettings(), DataRoots.Anywhere);
        var recordings = cohort.Recordings.Where((_, index) => index % 20 == 0).ToList();
        WriteTable(recordings, _lab["adhdata.csv"]);
        foreach (var (index, recording) in recordings.Index())
        {
            var part = $"{ClassName(recording)}_part{1 + index % 2}";
            File.Copy(recording.Source.Path, _lab[$"folders/{part}/{part}/{recording.Subject}.mat"]);
        }

        foreach (var part in Directory.GetDirectories(_lab["folders"]))
            ZipFile.CreateFromDirectory(part, _lab[$"zips/{Path.GetFileName(part)}.zip"]);
        ZipFile.CreateFromDirectory(_lab["zips"], _lab["all.zip"]);

        var fromFolders = await _lab.Json("build", "folders");
        Assert.Equal(recordings.Count, (int)fromFolders["recordings"]!);
        string[] otherShapes = ["zips", "all.zip", "adhdata.csv"];
        foreach (var shape in otherShapes)
        {
            var built = await _lab.Json("build", shape);
            Assert.Equal((string)fromFolders["digest"]!, (string)built["digest"]!);
        }
    }

    [Fact]
    public async Task A_model_of_its_feature_maps_predicts_another_of_its_files()
    {
        var cohort = CohortScanner.Scan(Cohort, new CohortSettings(), DataRoots.Anywhere);
        foreach (var recording in cohort.Recordings.Where((_, index) => index % 12 == 0))
            File.Copy(recording.Source.Path, _lab[$"some/{ClassName(recording)}/{recording.Subject}.mat"]);
        var briefly = Lab.Set("model.features=katz prepare.max_segments=1 evaluate.folds=2 evaluate.baselines=false");
        await _lab.Json(["run", "some", "--method", "feature-maps", .. briefly]);

        var predicted = await _lab.Json("predict", "latest", cohort.Recordings[1].Source.Path);

        var prediction = Assert.Single(predicted["predictions"]!.AsArray())!;
        Assert.InRange((double)prediction["probability"]!, 0, 1);
    }

    private static string ClassName(CohortRecording recording) =>
        recording.Diagnosis == Diagnosis.Adhd ? "ADHD" : "Control";

    /// <summary>One table for all recordings, with a row for each time point.</summary>
    private static void WriteTable(List<CohortRecording> recordings, string path)
    {
        using var table = new StreamWriter(path);
        table.WriteLine($"{string.Join(',', recordings[0].Source.Labels!)},Class,ID");
        int[] channels = [.. Enumerable.Range(0, Channels)];
        foreach (var recording in recordings)
        {
            using var file = RecordingFiles.Open(recording.Source, DataRoots.Anywhere);
            var length = (int)file.Header.Samples;
            var samples = new double[Channels * length];
            file.Read(channels, 0, length, samples);
            for (var time = 0; time < length; time++)
            {
                var values = channels.Select(channel => samples[channel * length + time]);
                var cells = values.Select(value => value.ToString(CultureInfo.InvariantCulture));
                table.WriteLine($"{string.Join(',', cells)},{ClassName(recording)},{recording.Subject}");
            }
        }
    }
}
