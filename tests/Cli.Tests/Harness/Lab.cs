using System.Text.Json.Nodes;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>
/// A working folder with its cohorts and its store, and the commands that a test runs there.
/// <see cref="Run"/>, <see cref="Json"/> and <see cref="Refusal"/> use a process that is already warm.
/// <see cref="Start"/> costs seconds more, and is for tests of signals, kills and the process itself.
/// </summary>
internal sealed class Lab : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<Child> _children = [];

    /// <summary>
    /// The program under test. CI names the installed tool, which is what users run.
    /// It is compiled ahead of time, so each process also starts seconds sooner than the plain build's.
    /// </summary>
    public static string Program { get; } =
        Environment.GetEnvironmentVariable("ADHDEEG_TEST_TOOL") ?? Child.Built("Cli", "adhdeeg");

    /// <summary>Goes before a command of root, who could otherwise read any file.</summary>
    public static string[] ObeyingPermissions =>
        [TestEnvironment.Program("setpriv"), "--bounding-set=-dac_override,-dac_read_search"];

    /// <summary>Where <see cref="Run"/> sends its commands.</summary>
    public WarmPool Programs { get; init; } = WarmPool.Default;

    public string Path => _folder.Path;

    public StoreFolder Store => new(System.IO.Path.Combine(Path, "adhdeeg-store"));

    public string this[string relative] => _folder[relative];

    /// <summary>Each setting as its own <c>--set</c>.</summary>
    public static string[] Set(string settings) =>
        [.. settings.Split(' ').SelectMany(setting => new[] { "--set", setting })];

    /// <summary>The hash of a run's final weights, which is in their file's name.</summary>
    public static string WeightsOf(JsonNode run) => Checksum.InName((string)run["weights"]!);

    public IReadOnlyList<string> Cohort(SyntheticOptions options, string name = "data/cohort") =>
        GeneratedCohorts.Write(this[name], options);

    /// <summary>Starts any program in this folder.</summary>
    public Child Spawn(IEnumerable<string> command, IReadOnlyDictionary<string, string>? environment = null)
    {
        var child = new Child(command, environment, Path);
        _children.Add(child);
        return child;
    }

    /// <summary>Starts a command in a process of its own.</summary>
    public Child Start(params string[] arguments) => Spawn([Program, .. arguments]);

    /// <summary>Runs a command, and asserts its exit code.</summary>
    public async Task<CommandResult> Run(string[] arguments, int exitCode = 0)
    {
        var result = await Programs.Run(new CommandRequest(Path, arguments));
        Assert.True(
            result.ExitCode == exitCode,
            $"It ended with {result.ExitCode}, not {exitCode}:\n{result.Output}\n{result.Errors}"
        );
        return result;
    }

    /// <summary>Runs a command that must succeed, and returns its JSON.</summary>
    public async Task<JsonNode> Json(params string[] arguments) => (await Run([.. arguments, "--json"])).Json;

    /// <summary>Runs a command that must be refused in one or two plain lines, and returns them.</summary>
    public async Task<string> Refusal(params string[] arguments)
    {
        var refused = await Run(arguments, exitCode: 2);
        Assert.DoesNotContain("   at ", refused.Errors, StringComparison.Ordinal);
        return string.Join('\n', refused.Errors.Split('\n').TakeLast(2));
    }

    /// <summary>The store's whole files of a pattern, under one of its folders.</summary>
    public string[] Files(string folder, string pattern)
    {
        try
        {
            var files = Directory.GetFiles(Store.PathOf(folder), pattern, SearchOption.AllDirectories);
            return [.. files.Order(StringComparer.Ordinal)];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        _folder.Dispose();
    }
}
