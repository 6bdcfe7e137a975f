using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Which libtorch a process loads. It is chosen once, so each command here has a process of its own.</summary>
public sealed class LibtorchTests : IDisposable
{
    private const string Variable = "ADHDEEG_LIBTORCH";
    private const string MainLibrary = "libtorch_cpu.so";

    private static readonly string[] Briefly =
    [
        .. Workloads.BriefTraining,
        .. Lab.Set("evaluate.baselines=false train.threads=1"),
    ];

    private readonly Lab _lab = new();
    private readonly Dictionary<string, string> _environment = new() { [Variable] = "", ["CUDA_VISIBLE_DEVICES"] = "" };

    public LibtorchTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These read Linux's libraries.");

    /// <summary>It is beside a built program, and some folders below an installed one.</summary>
    private static string Bundled =>
        Directory.GetDirectories(Path.GetDirectoryName(Lab.Program)!, "libtorch", SearchOption.AllDirectories).Single();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Doctor_names_the_bundled_libtorch_and_the_gpus_and_says_how_to_get_cuda()
    {
        PretendGpu();

        var text = await Start("doctor").Exits(0);
        var json = (await Start("doctor", "--json").Exits(0)).Json;

        Assert.Matches(
            $"(?s)2.10, for the CPU.*Made-up GPU.*Device: +cpu.*pip install.*export {Variable}",
            text.Output
        );
        Assert.Equal(Bundled, (string)json["libtorch"]!["folder"]!);
        Assert.False((bool)json["libtorch"]!["cuda"]!);
        Assert.Equal("cpu", (string)json["device"]!);
        Assert.Equal("Made-up GPU", (string)json["gpus"]![0]!);
        Assert.Matches("built without CUDA", (string)json["whyNoGpu"]!);
    }

    [Fact]
    public async Task A_named_libtorch_is_the_only_one_loaded_and_scores_as_the_bundled_one_does()
    {
        var installed = TestEnvironment.Libtorch();
        string[] command = ["run", Cohort(), .. Briefly, "--set", "train.examples_per_subject=4"];
        var expected = await _lab.Json([.. command, "--store", "other-store"]);
        _environment[Variable] = installed;
        _environment["LD_DEBUG"] = "files";

        var run = await Start([.. command, "--json"]).Exits(0);

        Assert.Equal([Path.Combine(installed, MainLibrary)], LoadedCopies(run));
        Assert.Equal((double)expected["headline"]!["auc"]!, (double)run.Json["headline"]!["auc"]!, tolerance: 0.07);

        var release = (string)(await Start("doctor", "--json").Exits(0)).Json["libtorch"]!["version"]!;
        var report = File.ReadAllText((string)run.Json["report"]!);
        Assert.Contains($"libtorch {release} on cpu", report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("links/libtorch_cpu.so", MainLibrary)]
    [InlineData("with space", "")]
    public async Task A_named_libtorch_loads_through_links_and_leaves_no_temporary_file(string link, string target)
    {
        var installed = TestEnvironment.Libtorch();
        File.CreateSymbolicLink(_lab[link], Path.Combine(installed, target));
        _environment[Variable] = link.Split('/')[0];
        _environment["TMPDIR"] = Directory.CreateDirectory(_lab["temporary"]).FullName;

        var doctor = await Start("doctor", "--json").Exits(0);

        Assert.True((bool)doctor.Json["libtorch"]!["named"]!);
        Assert.Empty(Directory.GetFileSystemEntries(_lab["temporary"]));
    }

    [Fact]
    public async Task A_run_without_a_network_loads_no_libtorch_and_names_no_device()
    {
        _environment[Variable] = Bundled;
        _environment["LD_DEBUG"] = "files";

        var run = await Start(["run", Cohort(), "--method", "covariance", .. Lab.Set("evaluate.folds=2")]).Exits(0);

        Assert.Matches("calling init: .*libcoreclr", run.Errors);
        Assert.Empty(LoadedCopies(run));
        Assert.DoesNotMatch("Training on", run.Errors);
    }

    [Theory]
    [InlineData("missing", "no such folder")]
    [InlineData("file", "a file, not a folder")]
    [InlineData("empty", "no libtorch_cpu.so in it")]
    [InlineData("parent", "Set it to .*/parent/lib/python3.12/site-packages/torch/lib$")]
    [InlineData("text", "not a library")]
    [InlineData("arm", "another kind of processor")]
    [InlineData("cut-short", "libc10.so is cut short")]
    [InlineData("old", "older than 2.10")]
    [InlineData("incomplete", "libc10.so: cannot open")]
    [InlineData("lacks-a-function", "undefined symbol: .*_cow_storage")]
    public async Task A_libtorch_that_does_not_fit_is_refused_in_two_lines(string fault, string cause)
    {
        _environment[Variable] = FaultyLibtorch.Write(_lab[fault], fault, Bundled);

        var doctor = await Start("doctor", "--json").Exits(2);

        Assert.StartsWith($"{Variable}={_lab[fault]}: ", doctor.Errors, StringComparison.Ordinal);
        Assert.Matches(cause, doctor.Errors);
        Assert.Equal(2, doctor.Errors.Split('\n').Length);
        Assert.Equal(doctor.Errors, (string)doctor.Json["error"]!);
    }

    [Fact]
    public async Task A_run_and_a_trainer_node_fail_on_a_libtorch_that_does_not_fit()
    {
        _environment[Variable] = _lab["missing"];

        var run = await Start(["run", Cohort(), .. Briefly]).Exits(2);
        var trainer = await Start("node", "trainer").Exits(2);

        Assert.Matches($"{Variable}=.*no such folder", run.Errors);
        Assert.Matches($"^{Variable}=.*no such folder", trainer.Errors);
    }

    [Fact]
    public async Task A_trainer_that_requires_a_gpu_exits_without_one()
    {
        var trainer = await Start("node", "trainer", "--require-gpu").Exits(2);

        Assert.Matches("^require-gpu: .*\n.*built without CUDA", trainer.Errors);
    }

    [Theory]
    [InlineData("auto", 1)]
    [InlineData("cpu", 0)]
    public async Task A_run_says_where_it_trains_and_warns_of_a_gpu_unless_told_to_leave_it(string device, int warnings)
    {
        PretendGpu();

        var run = await Start(["run", Cohort(), "--json", "--set", $"train.device={device}", .. Briefly]).Exits(0);

        Assert.Matches("Training on the CPU, with 1 thread.", run.Errors);
        Assert.Equal("cpu", (string)run.Json["device"]!);
        Assert.Equal(warnings, Regex.Count(run.Errors, $"Warning: .*cannot use its Made-up GPU.*{Variable}"));
        Assert.Equal(warnings, Regex.Count(run.Json["warnings"]!.ToJsonString(), "Made-up GPU"));
    }

    [Fact]
    public async Task A_trainer_node_uses_the_named_libtorch_and_its_warning_reaches_the_client()
    {
        var installed = TestEnvironment.Libtorch();
        PretendGpu();
        _environment[Variable] = installed;
        var cohort = Cohort();
        var cluster = new TestCluster(_lab);
        var program = Child.Built("TrainerNode", "AdhdEeg.TrainerNode");
        TestNode[] others = [cluster.Seed(), cluster.Start("preprocess")];
        var trainer = _lab.Spawn([program, $"--seeds={cluster.SeedAddress(0)}"], _environment);
        await TestCluster.Ready(others);
        await trainer.Says("Ready for work.");

        await cluster.Json("dataset", "build", cohort, "--wait");
        var client = await cluster.Command(["train", "start", "cohort", "--wait", .. Briefly]).Exits(0);

        Assert.Matches("(?s)Training on the CPU.*cannot use its Made-up GPU", client.Errors);
        var mapped = Regex.Matches(File.ReadAllText($"/proc/{trainer.Id}/maps"), $"/.*{MainLibrary}");
        Assert.Equal([Path.Combine(installed, MainLibrary)], mapped.Select(match => match.Value).Distinct());
    }

    /// <summary>With LD_DEBUG, Linux's loader names each library as it starts it.</summary>
    private static IEnumerable<string> LoadedCopies(Child process) =>
        Regex.Matches(process.Errors, $"calling init: (.*{MainLibrary})").Select(match => match.Groups[1].Value);

    private Child Start(params string[] arguments) => _lab.Spawn([Lab.Program, .. arguments], _environment);

    private string Cohort()
    {
        if (!Directory.Exists(_lab["data/cohort"]))
            _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 4, Seconds = 10 });
        return _lab["data/cohort"];
    }

    /// <summary>Puts an nvidia-smi on PATH that lists one GPU.</summary>
    private void PretendGpu()
    {
        var script = _lab["bin/nvidia-smi"];
        File.WriteAllText(script, "#!/bin/sh\necho Made-up GPU\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        _environment["PATH"] = $"{_lab["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
    }
}
