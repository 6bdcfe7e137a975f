using System.Diagnostics;
using System.Text.Json;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>
/// A process of the real program that stays alive and takes one command after another, through
/// <see cref="StartupHook"/>. A fresh process spends seconds compiling its code, which is most of a small command.
/// The console, the current folder and libtorch's generator belong to a process, so each runs one command at a time.
/// It ends when the tests' process does, since that closes its input.
/// </summary>
internal sealed class WarmProgram
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    private readonly Process _process;
    private readonly Task<string> _crashOutput;

    public WarmProgram(IReadOnlyDictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(Lab.Program)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment[StartupHook.Variable] = typeof(StartupHook).Assembly.Location;

        foreach (var (name, value) in IdleThreads.Asleep.Concat(environment))
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _crashOutput = _process.StandardError.ReadToEndAsync();
    }

    public async Task<CommandResult> Run(CommandRequest request)
    {
        using var deadline = new CancellationTokenSource(Patience);
        using var killAtDeadline = deadline.Token.Register(_process.Kill);

        await _process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(request));
        await _process.StandardInput.FlushAsync();
        var reply = await _process.StandardOutput.ReadLineAsync();
        if (reply is null)
        {
            var trouble = deadline.IsCancellationRequested ? "did not end" : "ended its process";
            Assert.Fail($"adhdeeg {string.Join(' ', request.Arguments)} {trouble}:\n{await _crashOutput}");
        }

        return JsonSerializer.Deserialize<CommandResult>(reply)!;
    }
}
