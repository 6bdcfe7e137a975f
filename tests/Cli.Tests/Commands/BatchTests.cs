using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Batches, the verdict, and what a clinical study sets.</summary>
public sealed class BatchTests : IDisposable
{
    private readonly Lab _lab = new();

    private static string PublicCohort => TestEnvironment.Data("ieee-adhd");

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_public_cohort_has_three_batches_differs_in_hum_and_length_and_its_score_does_not_carry_over()
    {
        var run = await _lab.Json("run", PublicCohort, "--method", "covariance");

        // The files' numbers give the batches: up to 60, up to 151, and beyond.
        static string BatchOf(string subject) =>
            int.Parse(subject.Trim('v', 'p'), provider: null) switch
            {
                <= 60 => "A",
                <= 151 => "B",
                _ => "C",
            };

        var groups = run["batches"]!["groups"]!.AsArray();
        var misplaced = groups.Sum(group =>
            group!["subjects"].Texts().Count(subject => BatchOf(subject) != (string)group["name"]!)
        );
        Assert.Equal(3, groups.Count);
        Assert.InRange(misplaced, 0, 3);
        Assert.Equal(0.791, (double)run["results"]![0]!["accuracy"]!, tolerance: 0.04);
        Assert.Equal(0.79, (double)run["batchScores"]!["aucWithin"]!, 0.06);
        Assert.Equal(0.39, (double)run["headline"]!["auc"]!, 0.06);
        Assert.Equal(["subject-wise", "subject-wise", "across-batches", "across-batches"], Protocols(run));
        Assert.EndsWith(
            "on unseen batches. This score is probably not about ADHD.",
            (string)run["verdict"]!,
            StringComparison.Ordinal
        );
        Assert.Contains("batch", run.FlaggedFactors());

        var inspected = await _lab.Json("inspect", PublicCohort);
        Assert.Equal(groups.ToJsonString(), inspected["batches"]!["groups"]!.ToJsonString());
        Assert.Empty(inspected["lookAlikes"]!.AsArray());
        Assert.Contains("mains hum", inspected.FlaggedFactors());
        Assert.Contains("recording length", inspected.FlaggedFactors());
    }

    [Fact]
    public async Task The_public_cohort_renumbered_at_random_names_no_batch()
    {
        var recordings = CohortScanner.Scan(PublicCohort, new CohortSettings(), DataRoots.Anywhere).Recordings;
        foreach (var (number, recording) in new SeededRandom(1).Shuffled(recordings).Index())
            File.Copy(recording.Source.Path, _lab[$"renumbered/{recording.Diagnosis}/v{number + 1}.mat"]);

        var batches = (await _lab.Json("inspect", "renumbered"))["batches"]!;

        Assert.Empty(batches["groups"]!.AsArray());
        Assert.InRange((double)batches["p"]!, 0.01, 1);
    }

    [Fact]
    public async Task A_clinical_study_leaves_subjects_out_on_purpose_keeps_no_dates_and_ends_in_its_verdict()
    {
        WriteClinic();
        var settings = Lab.Set(
            "cohort.labels=labels.csv cohort.exclude=s002 "
                + "evaluate.batch_by=site evaluate.order_by=seen evaluate.outcomes=symptoms"
        );
        string[] command = ["run", "clinic", "--method", "covariance", "--set", "evaluate.folds=2", .. settings];

        var text = (await _lab.Run(command)).Output;
        var run = await _lab.Json(command);

        Assert.EndsWith($"Verdict: {run["verdict"]}", text.TrimEnd(), StringComparison.Ordinal);
        Assert.Equal("inseparable", (string)run["verdictKind"]!);
        Assert.Equal("seen", (string)run["batches"]!["order"]!);
        Assert.Equal(["batch"], run.FlaggedFactors().Except(["seen"]));
        Assert.Equal("s002", (string)Assert.Single(run["excludedOnPurpose"]!.AsArray())!["subject"]!);
        Assert.Equal(15, (int)run["outcomes"]![0]!["n"]!);
        Assert.All(
            Directory.GetFiles(_lab.Store.Root, "*.json", SearchOption.AllDirectories).Append((string)run["report"]!),
            file => Assert.DoesNotContain("1999-", File.ReadAllText(file), StringComparison.Ordinal)
        );

        // The dataset's ranks are not mistaken for a change to the table.
        Assert.Empty((await _lab.Json("train", (string)run["dataset"]!))["warnings"]!.AsArray());
    }

    [Fact]
    public async Task Inspect_draws_named_batches_and_refuses_a_wrong_name()
    {
        WriteClinic();
        string[] inspect = ["inspect", "clinic", "--set", "cohort.labels=labels.csv", "--set"];

        var text = (await _lab.Run([.. inspect, "evaluate.batch_by=site", "--out", "batches.html"])).Output;

        Assert.Matches(@"A: north +8 +0 +s001 +s008", text);
        Assert.Contains("+AAAAAAAAAAAAAAAABBBBBBBBBBBBBBBB+", text, StringComparison.Ordinal);
        Assert.Contains("id=\"batch-distances\"", File.ReadAllText(_lab["batches.html"]), StringComparison.Ordinal);
        Assert.Contains(
            "Did you mean site?",
            await _lab.Refusal([.. inspect, "evaluate.batch_by=sits"]),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "has no subject s099",
            await _lab.Refusal([.. inspect, "cohort.exclude=s099"]),
            StringComparison.Ordinal
        );
    }

    private static IEnumerable<string> Protocols(JsonNode run) =>
        run["results"]!.AsArray().Select(result => (string)result!["protocol"]!);

    /// <summary>Each of two sites has one class.</summary>
    private void WriteClinic()
    {
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 8,
                Seconds = 5,
                Electrodes = ["F3", "F4", "O1"],
            },
            "clinic"
        );
        var rows = Enumerable
            .Range(1, 16)
            .Select(number =>
                number <= 8
                    ? $"s{number:000},ADHD,north,1999-01-{number:00},{30 + number}"
                    : $"s{number:000},control,south,1999-01-{number:00},{number}"
            );
        File.WriteAllLines(_lab["clinic/labels.csv"], ["id,group,site,seen,symptoms", .. rows]);
    }
}
