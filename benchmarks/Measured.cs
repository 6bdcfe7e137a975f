using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace AdhdEeg.Benchmarks;

/// <summary>A finished process: its JSON, and its wall time, processor time and peak memory.</summary>
internal sealed record Measured(JsonNode Json, double Seconds, double CpuSeconds, double PeakMegabytes)
{
    private static readonly TimeSpan SamplingInterval = TimeSpan.FromMilliseconds(50);

    public double this[string key] => (double)Json[key]!;

    /// <summary>Runs a command whose last line of output is JSON.</summary>
    public static Measured Run(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var cost = SampleUntilExit(process);
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors.Result}");

        var lastLine = output.Result.Trim().Split('\n')[^1];
        return new Measured(JsonNode.Parse(lastLine)!, seconds, cost.CpuSeconds, cost.PeakMegabytes);
    }

    public override string ToString() => $"{Seconds:0.0} s, {CpuSeconds:0.0} s of CPU, peak {PeakMegabytes:0} MB";

    /// <summary>A process's figures cannot be read once it has ended.</summary>
    private static Cost SampleUntilExit(Process process)
    {
        var cost = Cost.None;
        while (!process.WaitForExit(SamplingInterval))
        {
            try
            {
                process.Refresh();
                var latest = Cost.Read(process);
                cost = latest with { PeakMegabytes = Math.Max(cost.PeakMegabytes, latest.PeakMegabytes) };
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It ended just after the wait.
            }
        }

        return cost;
    }
}
