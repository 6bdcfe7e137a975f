using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A process that a test started. It is ended with the test.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = [],
        _errors = [];

    public Child(
        IEnumerable<string> command,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(command.First(), command.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
            WorkingDirectory = folder,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // Several processes share the cores here, and libtorch's idle threads would otherwise spin on them.
        start.Environment["OMP_WAIT_POLICY"] = "passive";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        foreach (var (reader, lines) in new[] { (_process.StandardOutput, _output), (_process.StandardError, _errors) })
        {
            Draining.Add(
                Task.Factory.StartNew(
                    () =>
                    {
                        while (reader.ReadLine() is { } line)
                            lines.Enqueue(line);
                    },
                    TaskCreationOptions.LongRunning
                )
            );
        }
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => string.Join('\n', _output);

    public string Errors => string.Join('\n', _errors);

    public JsonNode Json => JsonNode.Parse(Output)!;

    private List<Task> Draining { get; } = [];

    /// <summary>The executable that a project of the solution builds.</summary>
    public static string Built(string project, string name) =>
        Path.Combine(
            TestEnvironment.RepositoryRoot,
            "src",
            project,
            Path.GetRelativePath(
                Path.Combine(TestEnvironment.RepositoryRoot, "tests", "Cli.Tests"),
                AppContext.BaseDirectory
            ),
            name
        );

    public static async Task Until(Func<bool> holds, Func<string> otherwise)
    {
        for (var clock = Stopwatch.StartNew(); !holds(); await Task.Delay(50))
            Assert.True(clock.Elapsed < Patience / 2, clock.Elapsed < Patience / 2 ? "" : otherwise());
    }

    public static async Task<Child> Run(params string[] command) => await new Child(command).Exits(0);

    public async Task<int> Exit()
    {
        await Task.WhenAll([_process.WaitForExitAsync(), .. Draining])
            .WaitAsync(Patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.True(HasExited, $"It did not end:\n{Errors}");
        return _process.ExitCode;
    }

    public async Task<Child> Exits(int code)
    {
        Assert.True(await Exit() == code, $"It ended with {_process.ExitCode}, not {code}:\n{Output}\n{Errors}");
        return this;
    }

    public async Task Says(string text)
    {
        await Until(
            () =>
                (Errors + Output).Contains(text, StringComparison.Ordinal)
                || Draining.TrueForAll(task => task.IsCompleted),
            () => $"It never said \"{text}\":\n{Errors}"
        );
        Assert.True(
            (Errors + Output).Contains(text, StringComparison.Ordinal),
            $"It ended without saying \"{text}\":\n{Errors}"
        );
    }

    public async Task Type(string text)
    {
        await _process.StandardInput.WriteAsync(text);
        await _process.StandardInput.FlushAsync();
    }

    public async Task Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        Assert.False(HasExited, $"It ended before the signal:\n{Errors}");
        await Run("sh", "-c", $"kill -{name} {Id}");
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }
}
