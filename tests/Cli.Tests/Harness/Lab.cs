using System.Text.Json.Nodes;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A working folder with its cohorts and its store, and the processes that a test starts there.</summary>
internal sealed class Lab : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<Child> _children = [];

    public static string Program { get; } = Child.Built("Cli", "adhdeeg");

    /// <summary>Where <see cref="Run"/> sends its commands.</summary>
    public WarmPool Programs { get; init; } = WarmPool.Default;

    public string Path => _folder.Path;

    public StoreFolder Store => new(System.IO.Path.Combine(Path, "adhdeeg-store"));

    public string this[string relative] => _folder[relative];

    /// <summary>Each setting as its own <c>--set</c>.</summary>
    public static string[] Set(string settings) =>
        [.. settings.Split(' ').SelectMany(setting => new[] { "--set", setting })];

    public IReadOnlyList<string> Cohort(SyntheticOptions options, string name = "data/cohort") =>
        SyntheticCohort.Write(this[name], options);

    public Child Spawn(IEnumerable<string> command, IReadOnlyDictionary<string, string>? environment = null)
    {
        _children.Add(new Child(command, environment, Path));
        return _children[^1];
    }

    public Child Start(params string[] arguments) => Spawn([Program, .. arguments]);

    /// <summary>Runs a command in a <see cref="WarmProgram"/>, and asserts its exit code.</summary>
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
    public async Task<JsonNode> Json(params string[] arguments) =>
        (await Start([.. arguments, "--json"]).Exits(0)).Json;

    /// <summary>Runs a command that must be refused in one or two plain lines, and returns them.</summary>
    public async Task<string> Refusal(params string[] arguments)
    {
        var errors = (await Start(arguments).Exits(2)).Errors;
        Assert.DoesNotContain("   at ", errors, StringComparison.Ordinal);
        return string.Join('\n', errors.Split('\n').TakeLast(2));
    }

    /// <summary>The store's whole files of a pattern, under one of its folders.</summary>
    public string[] Files(string folder, string pattern)
    {
        try
        {
            return
            [
                .. Directory
                    .GetFiles(Store.PathOf(folder), pattern, SearchOption.AllDirectories)
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    /// <summary>The hash of a run's final weights, which is in their file's name.</summary>
    public static string WeightsOf(JsonNode run) => Checksum.InName((string)run["weights"]!);

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        _folder.Dispose();
    }
}
