using System.Net;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>What a run must say, or refuse, so that its figures do not mislead.</summary>
public sealed class TrustTests : IDisposable
{
    private static readonly SyntheticOptions Small = new()
    {
        SubjectsPerClass = 6,
        Seconds = 10,
        Electrodes = ["F3", "F4", "O1", "O2"],
    };
    private static readonly string[] Fast =
    [
        "--method",
        "covariance",
        .. Lab.Set("evaluate.baselines=false evaluate.repeats=1"),
    ];

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    /// <summary>The text of one section of the store's only report.</summary>
    private string Section(string title)
    {
        var report = WebUtility.HtmlDecode(File.ReadAllText(_lab.Files("runs", "report.html").Single()));
        return report.Split($"<h2>{title}</h2>")[1].Split("</section>")[0];
    }

    /// <summary>Twelve recordings in one folder, the first six with the planted rhythm, and their table.</summary>
    private void WriteListedCohort(string table, string header, Func<int, string> cells)
    {
        for (var child = 0; child < 12; child++)
            EdfWriter.Write(_lab[$"c/s{child:00}.edf"], SyntheticCohort.Subject(Small, child, adhd: child < 6));
        var rows = Enumerable.Range(0, 12).Select(child => $"s{child:00},{cells(child)}");
        File.WriteAllLines(_lab[table], rows.Prepend($"id,{header}"));
    }

    private static Waveforms Amplify(Waveforms signal, double gain)
    {
        void Fill(int channel, long start, Span<double> samples)
        {
            signal.Fill(channel, start, samples);
            foreach (ref var sample in samples)
                sample *= gain;
        }

        return signal with
        {
            Fill = Fill,
        };
    }

    /// <summary>Writes the first (0) or the second (1) half of a recording of the public cohort.</summary>
    private void WriteHalf(CohortRecording child, int half, string name)
    {
        using var recording = RecordingFiles.Open(child.Source, DataRoots.Anywhere);
        var length = recording.Header.Samples / 2;
        void Fill(int channel, long start, Span<double> samples) =>
            recording.Read([channel], half * length + start, samples.Length, samples);

        var signal = new Waveforms(child.Source.Labels!, RateHz: 128, length, Fill);
        MatWriter.Write(_lab[$"c/{child.Diagnosis}/{name}.mat"], signal);
    }

    [Theory]
    [InlineData("v2/labels.csv")]
    [InlineData("v1/labels.csv")]
    public async Task A_labels_table_is_judged_by_its_contents(string table)
    {
        WriteListedCohort("v1/labels.csv", "group", child => child < 6 ? "ADHD" : "HC");
        File.Copy(_lab["v1/labels.csv"], _lab["copy.csv"]);
        await _lab.Json(["build", "c", "--name", "c", "--set", "cohort.labels=v1/labels.csv", .. Fast]);
        var withCopy = await _lab.Json("train", "c", "--set", "cohort.labels=copy.csv");
        Assert.Equal("c", (string)withCopy["dataset"]!);

        WriteListedCohort(table, "group", child => child % 2 == 0 ? "ADHD" : "HC");
        var run = await _lab.Json("train", "c", "--set", $"cohort.labels={table}");
        var dataset = new RunFolder(_lab.Store, (string)run["run"]!).Run.Dataset;
        var adhd = dataset.Recordings.Where(recording => recording.Diagnosis == Diagnosis.Adhd);
        Assert.Equal(["s00", "s02", "s04", "s06", "s08", "s10"], adhd.Select(recording => recording.Subject));

        var asBuilt = await _lab.Run(["train", "c"]);
        var isWarned = asBuilt.Errors.Contains("labels now read otherwise", StringComparison.Ordinal);
        Assert.Equal(table == "v1/labels.csv", isWarned);
    }

    [Fact]
    public async Task A_contrast_is_shown_in_the_users_names_and_those_outside_it_are_no_fault()
    {
        string[] groups = ["ADHD-combined", "ADHD-inattentive", "healthy"];
        WriteListedCohort("c/labels.csv", "group", child => groups[child / 4]);
        var contrast = Lab.Set("cohort.labels=labels.csv cohort.adhd=ADHD-combined cohort.control=ADHD-inattentive");
        var run = await _lab.Run(["run", "c", .. Fast, .. contrast, "--set", "evaluate.folds=2"]);
        Assert.Matches(
            @"(?s)ADHD-inattentive: 4 subjects.*On 8 unseen children.*4 recordings are outside it: healthy \(4\)",
            run.Output
        );
        Assert.Contains("Probability of ADHD-combined", Section("Scores"), StringComparison.Ordinal);
        string[] titles = ["Result", "Participants", "Scores", "Signals", "Methods"];
        Assert.All(titles, title => Assert.DoesNotMatch(@"\bControl\b|\bcontrols\b", Section(title)));
    }

    [Fact]
    public async Task A_test_cohort_leads_although_it_scores_worse()
    {
        _lab.Cohort(Small with { Strength = 3 });
        _lab.Cohort(Small with { Strength = 3, Seed = 2, SubjectsPerClass = 2 }, "other");
        Directory.Move(_lab["other/ADHD"], _lab["swapped/Control"]);
        Directory.Move(_lab["other/Control"], _lab["swapped/ADHD"]);
        string[] command = ["run", "data/cohort", .. Fast, "--set", "evaluate.test_cohort=swapped"];

        var run = await _lab.Run(command);
        Assert.Matches(@"Run \S+ logistic on \S+\nOn the separate test cohort of 4: 0\.0 %", run.Output);
        Assert.Matches(
            @"^\s*<p class=""lead"">On the separate test cohort, the model classified 0\.0",
            Section("Result")
        );
        var json = await _lab.Json(command);
        Assert.Equal("test-cohort", (string)json["headline"]!["protocol"]!);
        Assert.Equal("subject-wise", (string)json["results"]![0]!["protocol"]!);
        var listed = await _lab.Run(["list"]);
        Assert.Contains(" 0.0 % on a test cohort", listed.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Lost_children_pooled_tasks_and_unread_files_are_said_at_the_top()
    {
        for (var child = 0; child < 10; child++)
        {
            var signal = SyntheticCohort.Subject(Small, child, adhd: false);
            var folder = child < 6 ? "ADHD" : "Control";
            var task = child % 2 == 0 ? "rest" : "go";
            EdfWriter.Write(
                _lab[$"c/{folder}/s{child}_task-{task}.edf"],
                child < 3 ? Amplify(signal, gain: 10) : signal
            );
        }

        File.WriteAllText(_lab["c/Control/s99.gdf"], "GDF 2.20");
        var rejecting = Lab.Set("prepare.reject_microvolts=400 evaluate.folds=2");
        var run = await _lab.Run(["run", "c", .. Fast, .. rejecting], exitCode: 3);
        Assert.Contains("Left out Control/s99.gdf", run.Errors, StringComparison.Ordinal);
        var aboveScores = run.Output.Split("accuracy (95")[0].Split("\nRun ")[1];
        const string Loss = "3 of 10 subjects were left out (3 ADHD), all because too many segments were rejected";
        string[] places = [aboveScores, Section("Result"), Section("Methods")];
        Assert.All(places, text => Assert.Contains(Loss, text, StringComparison.Ordinal));
        Assert.All(places, text => Assert.Matches("2 tasks (are|were) pooled", text));
    }

    [Fact]
    public async Task Sites_are_described_as_they_were_treated_and_a_sweeps_p_as_optimistic()
    {
        WriteListedCohort("c/labels.csv", "group,site", child => $"{(child < 6 ? "ADHD" : "HC")},{child % 3}");
        var sweep = Lab.Set("evaluate.split=leave-one-out evaluate.permutations=3 model.name=logistic,lda");
        string[] command = ["run", "c", .. Fast, "--set", "cohort.labels=labels.csv", .. sweep];
        var refusal = await _lab.Refusal([.. command, "--set", "evaluate.group_by=centre"]);
        Assert.EndsWith("no column centre. Choose from site.", refusal, StringComparison.Ordinal);
        Assert.Empty(_lab.Files("surveys", "*"));

        var run = await _lab.Run([.. command, "--set", "evaluate.group_by=site"]);
        Assert.NotEmpty(_lab.Files("surveys", "*"));
        Assert.Matches(@"p = [\d.]+ \(optimistic\), from 3 shuffles within each site", run.Output);
        const string Treatment = @"(?s)leaving one site out at a time \(3 folds\).*the subjects within each site";
        Assert.Matches(Treatment, run.Output);
        Assert.Matches(Treatment, Section("Methods"));
        var resumed = await _lab.Json("resume", "latest");
        Assert.True((bool)resumed["permutation"]!["optimistic"]!);
    }

    [Fact]
    public async Task An_ignored_setting_is_warned_of_once_and_is_not_in_the_report()
    {
        _lab.Cohort(Small);
        var model = Lab.Set("model.name=stack model.selection=nca");
        var run = await _lab.Run(["run", "data/cohort", .. Fast, .. model, "--json"]);
        Assert.Single(run.Errors.Split('\n'), line =>
            line.StartsWith("Warning: model.selection is ignored", StringComparison.Ordinal)
        );
        Assert.Contains("model.selection", run.Json["warnings"].Lines(), StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\bnca\b|neighbourhood|selection", Section("Methods"));
    }

    [Fact]
    public async Task Runs_on_other_children_of_the_same_names_are_compared_with_a_warning()
    {
        _lab.Cohort(Small, "first");
        _lab.Cohort(Small with { Seed = 2 }, "second");
        await _lab.Json(["run", "first", .. Fast]);
        await _lab.Json(["run", "second", .. Fast]);
        var compared = await _lab.Json("compare", "first", "second");
        Assert.Equal("name", (string)compared["comparisons"]![0]!["pairedBy"]!);
        Assert.Contains("share no recording", compared["warnings"].Lines(), StringComparison.Ordinal);

        await _lab.Json(["run", "second", .. Fast, .. Lab.Set("cohort.adhd=Control cohort.control=ADHD")]);
        var swapped = await _lab.Json("compare", "first", "latest");
        Assert.Contains(
            "no subject has the same name and class",
            swapped["warnings"].Lines(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task One_child_under_two_names_is_warned_of_and_anonymising_hides_the_names()
    {
        var cohort = CohortScanner.Scan(TestEnvironment.Data("ieee-adhd"), new CohortSettings(), DataRoots.Anywhere);
        var children = cohort.Recordings.Where((_, index) => index % 10 == 0).ToList();
        foreach (var (index, child) in children.Index())
            WriteHalf(child, half: 0, $"kid{index}");
        WriteHalf(children[3], half: 1, "kid99");

        var inspected = await _lab.Json("inspect", "c");
        Assert.Equal("""[["kid3","kid99"]]""", inspected["lookAlikes"]!.ToJsonString());
        var run = await _lab.Json(["run", "c", .. Fast]);
        Assert.Contains("two halves of one recording: kid3 and kid99.", run["notes"].Lines(), StringComparison.Ordinal);
        await _lab.Json("report", "latest", "--anonymise", "--out", "hidden.html");
        var hidden = File.ReadAllText(_lab["hidden.html"]);
        Assert.Matches(@"may be one child.*one recording: S\d+ and S\d+\.", hidden);
        Assert.DoesNotContain("kid99", hidden, StringComparison.Ordinal);
    }
}
