using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Soak;

/// <summary>A year of nights on a cluster of real processes. docs/performance.md says how to run it.</summary>
public sealed class SoakTests : IDisposable
{
    private const int Nights = 365;

    /// <summary>
    /// The seed is killed only until then, so that one process shows its memory for most of the year.
    /// </summary>
    private const int LastNightOfSeedKills = 60;

    /// <summary>How much the last quarter of the year may exceed the second.</summary>
    private const double MostGrowth = 1.15;

    private readonly Lab _lab = new();
    private readonly Random _random = new(1);
    private readonly SortedDictionary<string, int> _events = [];
    private readonly SupervisedCluster _cluster;
    private readonly Clinic _clinic;
    private readonly Staff _staff;

    public SoakTests()
    {
        _cluster = new SupervisedCluster(_lab, seeds: 1, preprocess: 1, trainers: 1);
        _clinic = new Clinic(_lab, _random, Count);
        _staff = new Staff(_lab, _cluster.Endpoints, Count);
    }

    public void Dispose() => _lab.Dispose();

    [Fact(Explicit = true)]
    public async Task Every_night_publishes_or_says_why_not_and_the_store_and_the_seed_level_off()
    {
        await _cluster.Heal();
        await _staff.Build(Clinic.Cohort);

        var readings = new List<Reading>();
        for (var night = 1; night <= Nights; night++)
        {
            var expectedRefusal = _clinic.ChangeRecordings();
            await _staff.Work(day: night);
            DamageSometimes();

            var outcome = await RunNight(mayKillSeed: night <= LastNightOfSeedKills);
            CheckPublishedOrExplained(outcome, expectedRefusal);
            await _staff.Mend(outcome.Json);

            readings.Add(Read());
            StoreAgeing.ByOneDay(_lab.Store);
        }

        await _staff.AssertStoreEndsSound();
        Report(readings);
        AssertLevelsOff(readings, reading => reading.StoreBytes);
        AssertLevelsOff(readings, reading => reading.StoreFiles);
        AssertLevelsOff(readings, reading => reading.SeedBytes);
    }

    private static double MeanOfQuarter(List<Reading> readings, int quarter, Func<Reading, double> figure) =>
        readings.Skip(quarter * Nights / 4).Take(Nights / 4).Average(figure);

    private static void AssertLevelsOff(List<Reading> readings, Func<Reading, double> figure) =>
        Assert.InRange(MeanOfQuarter(readings, 3, figure) / MeanOfQuarter(readings, 1, figure), 0, MostGrowth);

    private void Count(string what) => _events[what] = _events.GetValueOrDefault(what) + 1;

    /// <summary>Each kind of file is as likely as any other, though there are far more of some.</summary>
    private void DamageSometimes()
    {
        if (_random.Next(6) != 0)
            return;

        string[] folders = ["arrays", "prepared", "surveys", "datasets", "runs", "jobs"];
        var folder = folders[_random.Next(folders.Length)];
        var files = Array.FindAll(_lab.Files(folder, "*"), file => new FileInfo(file).Length > 0);
        if (files.Length == 0)
            return;

        var file = files[_random.Next(files.Length)];
        Damage.FlipBit(file, _random.Next((int)new FileInfo(file).Length));
        Count($"bits flipped in {folder}");
    }

    /// <summary>Now and then a node is killed while the night's job is under way.</summary>
    private async Task<CommandResult> RunNight(bool mayKillSeed)
    {
        var jobsBefore = _lab.Store.Folders("jobs");
        var night = _lab.Programs.Run(
            new CommandRequest(_lab.Path, [_cluster.Endpoints, "dataset", "nightly", "--wait", "--json"])
        );
        if (_random.Next(12) != 0)
            return await night;

        string[] roles = ["preprocess", "trainer", "seed"];
        var role = roles[_random.Next(mayKillSeed ? 3 : 2)];
        await Child.Until(() => _lab.Store.Folders("jobs").Except(jobsBefore).Any(), () => _cluster.Logs);

        // The only seed takes the others with it.
        var victims = role == "seed" ? roles.SelectMany(_cluster.Nodes) : _cluster.Nodes(role);
        await Task.WhenAll(victims.Select(node => SupervisedCluster.Strike(node, Blow.Kill)));
        Count(role == "seed" ? "kills of the whole cluster" : $"kills of the {role} node");

        await _cluster.Heal();
        return await night;
    }

    /// <param name="expectedRefusal">What the night must say, if the cohort is not fit to publish.</param>
    private void CheckPublishedOrExplained(CommandResult night, string? expectedRefusal)
    {
        var rebuild = night.Json["rebuild"];
        Assert.True(
            rebuild?["datasets"] is not null
                && night.Json["prune"]!["error"] is null
                && night.Json["verify"]!["error"] is null,
            night.Output
        );

        var isPublished = rebuild["datasets"]!.AsArray().Any(dataset => (string)dataset!["dataset"]! == Clinic.Cohort);
        Assert.True(isPublished == expectedRefusal is null, $"{night.Output}\n{night.Errors}");
        Count(isPublished ? "nights that published" : "nights that said why not");
        if (expectedRefusal is null)
            return;

        Assert.Equal(1, night.ExitCode);
        Assert.Contains(expectedRefusal, night.Errors, StringComparison.Ordinal);
    }

    private Reading Read()
    {
        var files = new DirectoryInfo(_lab.Store.Root).GetFiles("*", SearchOption.AllDirectories);
        var seedBytes = _cluster.Nodes("seed").Single().Metric("memory_bytes");
        return new Reading(files.Sum(file => file.Exists ? file.Length : 0), files.Length, seedBytes);
    }

    private void Report(List<Reading> readings)
    {
        var output = TestContext.Current.TestOutputHelper!;
        foreach (var (what, count) in _events)
            output.WriteLine($"{count, 4} {what}");

        for (var quarter = 0; quarter < 4; quarter++)
        {
            var store = MeanOfQuarter(readings, quarter, reading => reading.StoreBytes) / 1e6;
            var files = MeanOfQuarter(readings, quarter, reading => reading.StoreFiles);
            var seed = MeanOfQuarter(readings, quarter, reading => reading.SeedBytes) / 1e6;
            output.WriteLine($"Quarter {quarter + 1}: store {store:0.0} MB in {files:0} files, seed {seed:0} MB");
        }
    }

    private sealed record Reading(double StoreBytes, double StoreFiles, double SeedBytes);
}
