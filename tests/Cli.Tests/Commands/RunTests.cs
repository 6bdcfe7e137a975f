using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store.Runs;
using Microsoft.Playwright;
using static System.FormattableString;

namespace AdhdEeg.Cli.Tests.Commands;

public sealed class RunTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_demo_finds_its_planted_difference_where_it_was_planted()
    {
        var run = await _lab.Json("demo");
        Assert.Equal(
            ("subject-wise", "subject", 40, true),
            (
                (string)run["results"]![0]!["protocol"]!,
                (string)run["results"]![0]!["level"]!,
                (int)run["results"]![0]!["n"]!,
                (bool)run["generated"]!
            )
        );
        Assert.InRange((double)run["results"]![0]!["auc"]!, 0.9, 1);
        Assert.Empty(run["headline"]!["failedFolds"]!.AsArray());
        var report = File.ReadAllText((string)run["report"]!);
        Assert.DoesNotContain("may be one child", report, StringComparison.Ordinal);
        Assert.Contains("By region: posterior", report, StringComparison.Ordinal);
        Assert.Matches("moves most at (3–6|6–9) Hz", report);
    }

    [Fact]
    public async Task Training_that_is_interrupted_and_then_killed_ends_on_the_same_weights()
    {
        string[] command = ["run", Workloads.Cohort(_lab), .. Workloads.Training];
        foreach (var (signal, code) in new[] { ("TERM", 130), ("KILL", 137) })
        {
            var (before, attempt) = (_lab.Files("runs", "checkpoint*"), _lab.Start(command));
            await Child.Until(() => _lab.Files("runs", "checkpoint*").Except(before).Any(), () => attempt.Errors);
            await attempt.Signal(signal);
            await attempt.Exits(code);
        }

        await Workloads.AssertUndisturbed(await _lab.Json(command));
    }

    [Fact]
    public async Task List_gives_each_runs_score_or_the_command_that_resumes_it_and_a_run_has_short_names()
    {
        string[] store = ["--store", "Ann's store"];
        var cohort = Workloads.Cohort(_lab);
        var stopped = _lab.Start(["run", cohort, .. Workloads.Training, .. store]);
        await Child.Until(
            () => Directory.GetFiles(_lab.Path, "checkpoint*", SearchOption.AllDirectories).Length > 0,
            () => stopped.Errors
        );
        stopped.Dispose();
        var finished = await _lab.Json([
            "run",
            cohort,
            "--method",
            "covariance",
            "--set",
            "evaluate.folds=2",
            .. store,
        ]);

        var listed = (await _lab.Start(["list", .. store]).Exits(0)).Output;
        Assert.Matches(@"few-emd-cnn-\w+ +emd-cnn +- +- +unfinished", listed);
        Assert.Matches(
            Invariant(
                $@"{finished["run"]} +covariance +{100 * (double)finished["headline"]!["accuracy"]!:0.0} % +[\d.]+ +finished"
            ),
            listed
        );
        Assert.Contains("part of 2 runs", await _lab.Refusal(["report", "few", .. store]), StringComparison.Ordinal);
        foreach (var name in (string[])["latest", "covar", ((string)finished["run"]!)[^6..]])
            Assert.Equal((string)finished["run"]!, (string)(await _lab.Json(["report", name, .. store]))["run"]!);

        var command = listed.Split('\n')[^1].Trim().Replace("adhdeeg ", $"'{Lab.Program}' ", StringComparison.Ordinal);
        var resumed = (await _lab.Spawn(["sh", "-c", $"{command} --json"]).Exits(0)).Json;
        await Workloads.AssertUndisturbed(resumed);
        Assert.Equal((string)resumed["run"]!, (string)(await _lab.Json(["report", "latest", .. store]))["run"]!);
    }

    [Fact]
    public async Task Predict_gives_one_probability_in_any_format_and_says_what_is_doubtful()
    {
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 4,
            Seconds = 10,
            Strength = 0.2,
        };
        var trained = _lab.Cohort(options);
        var run = (string)
            (await _lab.Json(["run", "data/cohort", .. Lab.Set("evaluate.folds=2 train.epochs=2")]))["run"]!;
        var signal = SyntheticCohort.Subject(options with { AdhdRateHz = 500 }, 77, adhd: true);
        MatWriter.Write(_lab["a.mat"], signal);
        EdfWriter.Write(_lab["a.edf"], signal);
        BrainVisionWriter.Write(
            _lab["a.vhdr"],
            signal with
            {
                Labels = [.. signal.Labels.Reverse()],
                Fill = (channel, start, samples) => signal.Fill(18 - channel, start, samples),
            }
        );
        BrainVisionWriter.Write(_lab["loud.vhdr"], signal);
        File.WriteAllText(
            _lab["loud.vhdr"],
            File.ReadAllText(_lab["loud.vhdr"]).Replace("µV", "mV", StringComparison.Ordinal)
        );
        EdfWriter.Write(_lab["partial.edf"], signal with { Labels = [.. signal.Labels.SkipLast(2)] });
        EdfWriter.Write(_lab["slow.edf"], signal with { RateHz = 64 });

        var result = (
            await _lab.Start(
                    "predict",
                    run,
                    "a.mat",
                    "a.edf",
                    "a.vhdr",
                    "loud.vhdr",
                    trained[0],
                    "partial.edf",
                    "slow.edf",
                    "--json"
                )
                .Exits(3)
        ).Json;
        var (predictions, refused) = (result["predictions"]!.AsArray(), result["excluded"]!.AsArray());
        Assert.All(predictions.Take(3), each =>
            Assert.Equal((double)predictions[0]!["probability"]!, (double)each!["probability"]!, 0.02)
        );
        Assert.Empty(predictions[1]!["warnings"]!.AsArray());
        (JsonNode? Text, string Part)[] messages =
        [
            (predictions[0], "no unit"),
            (predictions[3], "amplitude"),
            (predictions[4], "training set"),
            (refused[0], "O1 O2"),
            (refused[1], "too low"),
            (result["notes"], "not a diagnosis"),
        ];
        Assert.All(messages, message =>
            Assert.Contains(message.Part, message.Text!.ToJsonString(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_test_cohort_is_scored_and_runs_compare()
    {
        _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 5, Seconds = 10 });
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 3,
                Seconds = 10,
                Seed = 2,
                AdhdRateHz = 250,
                ControlRateHz = 250,
            },
            "other"
        );
        await _lab.Json("init", "data/cohort", "--method", "covariance", "--set", "evaluate.test_cohort=other");
        var first = await _lab.Json("run", "data/cohort", "--study", "study.toml");
        Assert.Equal(
            ("test-cohort", 6, 1),
            (
                (string)first["results"]![2]!["protocol"]!,
                (int)first["results"]![2]!["n"]!,
                (double)first["results"]![2]!["auc"]!
            )
        );
        var second = await _lab.Json(
            "train",
            (string)first["dataset"]!,
            "--method",
            "itd-connectivity",
            "--set",
            "evaluate.split=leave-one-out"
        );
        Assert.Equal(
            10,
            (int)
                (await _lab.Json("compare", (string)first["run"]!, (string)second["run"]!))["comparisons"]![0]![
                    "subjects"
                ]!
        );
    }

    [Fact]
    public async Task The_training_cohorts_labels_do_not_label_a_test_cohort_even_from_its_own_folder()
    {
        using var elsewhere = new Lab();
        var own = _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 10 }, ".");
        elsewhere.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 2,
                Seconds = 10,
                Seed = 2,
            },
            "other"
        );
        File.WriteAllLines(
            _lab["labels.csv"],
            own.Select(
                    (path, index) => $"{Path.GetFileNameWithoutExtension(path)},{(index % 2 == 0 ? "ADHD" : "Control")}"
                )
                .Prepend("subject,group")
        );
        await _lab.Json([
            "run",
            ".",
            "--method",
            "covariance",
            "--store",
            elsewhere.Store.Root,
            .. Lab.Set(
                $"cohort.labels=labels.csv evaluate.folds=2 evaluate.baselines=false evaluate.test_cohort={elsewhere["other"]}"
            ),
        ]);
        Assert.All(RunFolder.All(elsewhere.Store).Single().Run.TestDataset!.Recordings, recording =>
            Assert.StartsWith($"{recording.Diagnosis}", recording.Path, StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public async Task Odd_names_stay_text_in_the_report_and_the_exports_and_anonymising_removes_them()
    {
        var (paths, names) = (
            _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 5 }),
            (string[])["<script>alert(1)</script>", "=1+1", "Zeynep", "Ömer", "../up", "Deniz"]
        );
        File.WriteAllLines(
            _lab["long/all.csv"],
            paths
                .Zip(names)
                .SelectMany(
                    (each, index) =>
                    {
                        using var recording = RecordingFiles.Open(new RecordingSource(each.First), DataRoots.Anywhere);
                        var samples = new double[2 * 640];
                        recording.Read([4, 9], 0, 640, samples);
                        return Enumerable
                            .Range(0, 640)
                            .Select(at =>
                                Invariant(
                                    $"{each.Second},{(index < 3 ? "ADHD" : "TD")},{samples[at]},{samples[640 + at]}"
                                )
                            );
                    }
                )
                .Append("Zeynep's brother,TD,1,2")
                .Prepend("subject,group,Fz,Cz")
        );
        var run = (
            await _lab.Start([
                    "run",
                    "long/all.csv",
                    "--json",
                    .. Lab.Set("cohort.sample_rate=128 evaluate.folds=2 train.epochs=2 evaluate.protocols=published"),
                ])
                .Exits(3)
        ).Json;
        var id = (string)run["run"]!;

        await _lab.Json("export", id, "--out", "named");
        Assert.Contains("\n'=1+1,ADHD,", File.ReadAllText(_lab["named/subjects.csv"]), StringComparison.Ordinal);
        Assert.All(File.ReadLines(_lab["named/metrics.csv"]).Skip(1), row =>
            Assert.Equal(
                row.Contains(",published,", StringComparison.Ordinal),
                row.Contains("recognising children", StringComparison.Ordinal)
            )
        );
        Assert.Contains(
            "were made otherwise, and leak",
            File.ReadAllText((string)run["report"]!),
            StringComparison.Ordinal
        );
        var pictures = await _lab.Json(
            "export",
            "all",
            "--out",
            "pictures",
            "--size",
            "683x539",
            "--component",
            "imf1"
        );
        Assert.Equal((12, 6), ((int)pictures["images"]!, Directory.GetFiles(_lab["pictures/imf1/Control"]).Length));
        await _lab.Json("export", id, "--out", "hidden", "--anonymise");
        await _lab.Json("report", id, "--out", "hidden/report.html", "--anonymise");
        Assert.All(Directory.GetFiles(_lab["hidden"], "*", SearchOption.AllDirectories), file =>
            Assert.DoesNotMatch(@"Zeynep|Deniz|alert\(1|all\.csv|adhdeeg-test", File.ReadAllText(file))
        );

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = TestEnvironment.Program("chromium") }
        );
        var (page, trouble) = (await browser.NewPageAsync(), new ConcurrentQueue<string>());
        page.PageError += (_, error) => trouble.Enqueue(error);
        page.Console += (_, message) => trouble.Enqueue(message.Text);
        page.Dialog += (_, dialog) => trouble.Enqueue(dialog.Message);
        page.Request += (_, request) => trouble.Enqueue(request.Url);
        var address = new Uri((string)run["report"]!).AbsoluteUri;
        await page.GotoAsync(address);
        Assert.Equal([address], trouble);
        foreach (
            var figure in "accuracy audit roc confusion subjects calibration loss electrodes reliance segment mean-spectrograms".Split(
                ' '
            )
        )
            Assert.True((await page.Locator($"#{figure} > svg").BoundingBoxAsync())!.Height > 100);
        Assert.Contains(await page.Locator("#subjects title").AllTextContentsAsync(), title =>
            title.StartsWith(names[0], StringComparison.Ordinal)
        );
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#roc a.svg").ClickAsync());
        Assert.Equal("svg", XDocument.Load(await download.PathAsync()).Root!.Name.LocalName);
    }
}
