using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Cleaning, from the audit that calls for it to the prediction that repeats it.</summary>
public sealed class CleaningTests : IDisposable
{
    private static readonly SyntheticOptions Alike = new()
    {
        SubjectsPerClass = 12,
        Seconds = 60,
        Difference = PlantedDifference.None,
    };

    private static readonly SyntheticOptions Blinking = Alike with { AdhdBlinkFactor = 4 };

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_audit_flags_four_times_the_blinks_and_takes_no_rhythm_for_them()
    {
        _lab.Cohort(Blinking, "blinking");
        _lab.Cohort(Alike with { Difference = PlantedDifference.Rhythm, Region = "anterior" }, "rhythm");

        Assert.Contains("blink rate", (await _lab.Json("inspect", "blinking")).FlaggedFactors());
        Assert.Empty((await _lab.Json("inspect", "rhythm")).FlaggedFactors().Intersect(["blink rate", "muscle power"]));
    }

    [Fact]
    public async Task A_cleaned_run_audits_what_was_there_before_and_predict_cleans_alike()
    {
        var files = _lab.Cohort(Blinking with { BlinkSize = 2.5 }, "cohort");
        string[] command = ["run", "cohort", "--method", "covariance", .. Lab.Set("evaluate.repeats=1")];
        var plain = await _lab.Json(command);

        var cleaned = await _lab.Json([.. command, .. Lab.Set("prepare.clean=standard")]);

        Assert.Equal(BlinkAuc(plain), BlinkAuc(cleaned));
        Assert.Contains("blink rate", cleaned.FlaggedFactors());
        Assert.Contains(
            "eye components were removed",
            File.ReadAllText((string)cleaned["report"]!),
            StringComparison.Ordinal
        );
        Assert.Empty((await _lab.Json("verify"))["damaged"]!.AsArray());

        var stored = new StoredDatasets(_lab.Store).Current((string)cleaned["dataset"]!);
        Assert.All(stored.Recordings, recording => Assert.NotEmpty(recording.Prepared.Summary.RemovedComponents!));
        var prediction = (await _lab.Json("predict", (string)cleaned["run"]!, files[0]))["predictions"]![0]!;
        Assert.Contains("ICA removed 1 eye component", prediction["cleaning"]!.ToString(), StringComparison.Ordinal);
        Assert.Equal(stored.Recordings[0].Prepared.Summary.Segments, (int)prediction["examples"]!);

        static double BlinkAuc(JsonNode run) =>
            (double)run["audit"]!.AsArray().Single(finding => (string)finding!["factor"]! == "blink rate")!["auc"]!;
    }

    [Fact]
    public async Task A_run_whose_electrodes_are_a_caps_labels_predicts_and_rebuilds()
    {
        var options = new SyntheticOptions { Seconds = 10, Electrodes = SyntheticOptions.MainStudy };
        string[] holders = [.. Enumerable.Range(1, 32).Select(number => $"A{number}")];
        for (var number = 1; number <= 8; number++)
        {
            var folder = Directory.CreateDirectory(_lab[number <= 4 ? "cohort/ADHD" : "cohort/Control"]);
            var signal = SyntheticCohort.Subject(options, number, adhd: number <= 4) with { Labels = holders };
            EdfWriter.Write(Path.Combine(folder.FullName, $"s{number}.edf"), signal);
        }

        var settings = Lab.Set("prepare.electrodes=A3,A4,A7,A8 evaluate.folds=2 evaluate.repeats=1");
        await _lab.Json(["run", "cohort", "--method", "covariance", .. settings]);

        var rebuilt = (await _lab.Json("rebuild", "--full"))["datasets"]![0]!;
        Assert.Equal(["A3", "A4", "A7", "A8"], rebuilt["preparation"]!["electrodes"].Texts());
        Assert.Equal(8, (int)rebuilt["recordings"]!);
        var probabilities = (
            await _lab.Json("predict", "latest", "cohort/ADHD/s1.edf", "cohort/Control/s8.edf")
        ).Probabilities();
        Assert.True(probabilities[0] > probabilities[1]);
    }
}
