using System.Diagnostics;
using System.Text.Json.Nodes;
using AdhdEeg.Extraction;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Benchmarks;

/// <summary>A finished process: its JSON, its time from start to exit, its processor time, and its peak memory.</summary>
internal sealed record Measured(JsonNode Json, double Seconds, double CpuSeconds, double PeakMegabytes)
{
    public double this[string key] => (double)Json[key]!;

    public override string ToString() => $"{Seconds:0.0} s, {CpuSeconds:0.0} s of CPU, peak {PeakMegabytes:0} MB";
}

/// <summary>A scratch folder, and ways to time the program and its peers in it.</summary>
internal sealed class Rig(string cohort, string peer) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("adhdeeg-benchmark-");

    public static string Program { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../src/Cli/bin/Release/net10.0/adhdeeg"));

    public static string Python { get; } = Environment.GetEnvironmentVariable("ADHDEEG_TEST_PYTHON") ?? "python";

    public string Cohort => cohort;

    public string Peer => peer;

    public long StoreBytes =>
        new DirectoryInfo(this["store"]).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    public string this[string name] => Path.Combine(_folder.FullName, name);

    public static void Show(string what, string figures) => Console.WriteLine($"{what, -52}{figures}");

    /// <summary>Runs a command whose last line of output is JSON.</summary>
    public static Measured Run(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (output, errors, peak, cpu) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync(),
            0L,
            TimeSpan.Zero
        );
        while (!process.WaitForExit(50))
        {
            try
            {
                process.Refresh();
                (peak, cpu) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two looks.
            }
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new Measured(JsonNode.Parse(output.Result.Trim().Split('\n')[^1])!, seconds, cpu.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors.Result}");
    }

    public Measured Adhdeeg(params string[] arguments) =>
        Run([Program, .. arguments, "--store", this["store"], "--json"]);

    /// <summary>A build on an empty store.</summary>
    public Measured Build(params string[] arguments)
    {
        Remove("store");
        return Adhdeeg(["build", .. arguments]);
    }

    public Measured Peers(params string[] arguments) =>
        Run([Python, Path.Combine(AppContext.BaseDirectory, "peers.py"), peer, .. arguments]);

    /// <summary>Where a generated cohort keeps a subject's recording.</summary>
    public string RecordingPath(string folder, int subject, bool adhd, string extension) =>
        Path.Combine(
            Directory.CreateDirectory(this[$"{folder}/{(adhd ? "ADHD" : "Control")}"]).FullName,
            $"s{subject}{extension}"
        );

    public void Remove(string name)
    {
        if (!Directory.Exists(this[name]))
            return;
        Directory.Delete(this[name], recursive: true);
        if (OperatingSystem.IsWindows())
            return;

        // Otherwise the next measurement's first flush would pay for freeing these blocks.
        using var sync = Process.Start("sync");
        sync.WaitForExit();
    }

    /// <summary>Each recording's prepared blocks, as a build of <paramref name="method"/> has them.</summary>
    public IEnumerable<SegmentBlock> Blocks(string method)
    {
        var store = new StoreFolder(this["store"]);
        var dataset = new StoredDatasets(store).Current((string)Build(cohort, "--method", method).Json["dataset"]!);
        return dataset
            .Recordings.SelectMany(recording => recording.Prepared.Signal.Parts)
            .Select(part => SegmentBlock.Read(store, part.File, dataset.Preparation.Electrodes));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
