using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>The programs in the folder examples.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_python_script_finds_a_planted_difference_and_is_scored_across_batches()
    {
        var script = Path.Combine(TestEnvironment.RepositoryRoot, "examples", "score_sklearn.py");
        var python = TestEnvironment.Python();
        _lab.Cohort(
            new SyntheticOptions
            {
                SubjectsPerClass = 16,
                Seconds = 20,
                Batches = 2,
            },
            "cohort"
        );
        var briefly = Lab.Set("extract.covariance.band_edges_hz=4,8,13 evaluate.repeats=1 evaluate.baselines=false");
        await _lab.Json(["build", "cohort", "--name", "mine", "--method", "covariance", .. briefly]);

        var environment = new Dictionary<string, string>
        {
            ["PATH"] =
                Path.GetDirectoryName(Lab.Program) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["OMP_NUM_THREADS"] = "1",
        };
        var mistyped = await _lab.Spawn([python, script, "mine", "patients"], environment).Exits(1);
        Assert.Contains("no class patients", mistyped.Errors, StringComparison.Ordinal);
        await _lab.Spawn([python, script, "mine"], environment).Exits(0);

        var run = Assert.Single((await _lab.Json("list"))["runs"]!.AsArray())!;
        Assert.Equal(("sklearn-lda", "across-batches"), ((string)run["method"]!, (string)run["protocol"]!));
        Assert.InRange((double)run["auc"]!, 0.8, 1);
    }

    [Fact]
    public async Task The_csharp_program_finds_two_rhythms_as_its_first_two_modes()
    {
        var child = SyntheticCohort.Subject(new SyntheticOptions { Seconds = 20, Electrodes = ["Fz"] }, 1, adhd: false);
        void FillWithRhythms(long start, Span<double> samples)
        {
            for (var sample = 0; sample < samples.Length; sample++)
            {
                var seconds = (start + sample) / child.RateHz;
                samples[sample] = 20 * double.SinPi(2 * 16 * seconds) + 20 * double.SinPi(2 * 3 * seconds);
            }
        }

        EdfWriter.Write(_lab["a.edf"], child with { Fill = (_, start, samples) => FillWithRhythms(start, samples) });
        var program = Child.Built("../examples/Modes", "AdhdEeg.Modes");

        var modes = await _lab.Spawn([program, "a.edf", "Fz"]).Exits(0);
        var refused = await _lab.Spawn([program, "a.edf", "Oz"]).Exits(2);

        Assert.StartsWith("Mode 1 peaks at 16.0 Hz\nMode 2 peaks at 3.0 Hz", modes.Output, StringComparison.Ordinal);
        Assert.StartsWith("a.edf: it has no electrode Oz.", refused.Errors, StringComparison.Ordinal);
    }
}
