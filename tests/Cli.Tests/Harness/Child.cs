using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A process that a test started. It is ended with the test.</summary>
internal sealed class Child : IDisposable
{
    public static readonly TimeSpan TimeToWait = TimeSpan.FromMinutes(4);

    private static readonly TimeSpan TimeToExit = TimeSpan.FromMinutes(8);

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = [];
    private readonly ConcurrentQueue<string> _errors = [];

    /// <summary>Ends when the process has closed both of its streams, and all their lines are read.</summary>
    private readonly Task _drained;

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

        environment ??= new Dictionary<string, string>();
        foreach (var (name, value) in IdleThreads.Asleep.Concat(environment))
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _drained = Task.WhenAll(Drain(_process.StandardOutput, _output), Drain(_process.StandardError, _errors));
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => string.Join('\n', _output);

    public string Errors => string.Join('\n', _errors);

    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>The executable that a project of the solution builds.</summary>
    public static string Built(string project, string name)
    {
        var testProject = Path.Combine(TestEnvironment.RepositoryRoot, "tests", "Cli.Tests");
        var outputFolder = Path.GetRelativePath(testProject, AppContext.BaseDirectory);
        return Path.Combine(TestEnvironment.RepositoryRoot, "src", project, outputFolder, name);
    }

    /// <summary>Waits for a condition, and in the end fails with the text of <paramref name="otherwise"/>.</summary>
    public static async Task Until(Func<bool> holds, Func<string> otherwise)
    {
        var clock = Stopwatch.StartNew();
        while (!holds())
        {
            if (clock.Elapsed > TimeToWait)
                Assert.Fail(otherwise());
            await Task.Delay(Poll);
        }
    }

    /// <summary>Runs a command that must succeed.</summary>
    public static Task<Child> Run(params string[] command) => new Child(command).Exits(0);

    /// <summary>Waits for the process to end, and returns its exit code.</summary>
    public async Task<int> Exit()
    {
        await Task.WhenAll(_process.WaitForExitAsync(), _drained)
            .WaitAsync(TimeToExit)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.True(HasExited, $"It did not end:\n{Errors}");
        return _process.ExitCode;
    }

    public async Task<Child> Exits(int code)
    {
        var actual = await Exit();
        Assert.True(actual == code, $"It ended with {actual}, not {code}:\n{Output}\n{Errors}");
        return this;
    }

    /// <summary>Waits until either stream holds <paramref name="text"/>.</summary>
    public async Task Says(string text)
    {
        bool HasSaid() => (Errors + Output).Contains(text, StringComparison.Ordinal);

        await Until(() => HasSaid() || _drained.IsCompleted, () => $"It never said \"{text}\":\n{Errors}");
        Assert.True(HasSaid(), $"It ended without saying \"{text}\":\n{Errors}");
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

    /// <summary>Reads on a thread of its own, so that a busy thread pool never holds the process up.</summary>
    private static Task Drain(StreamReader stream, ConcurrentQueue<string> lines)
    {
        void ReadToEnd()
        {
            while (stream.ReadLine() is { } line)
                lines.Enqueue(line);
        }

        return Task.Factory.StartNew(ReadToEnd, TaskCreationOptions.LongRunning);
    }
}
