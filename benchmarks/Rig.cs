using System.Diagnostics;
using AdhdEeg.Extraction;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Benchmarks;

/// <summary>A scratch folder, and ways to time the program and its peers in it.</summary>
internal sealed class Rig(string cohort, string peer) : IDisposable
{
    // As in the public cohort, whose segments last five seconds.
    public const int CohortRateHz = 128;
    public const int CohortMainsHz = 50;
    public const int SegmentSamples = 5 * CohortRateHz;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("adhdeeg-benchmark-");

    public static string Program { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../src/Cli/bin/Release/net10.0/adhdeeg"));

    public static string Python { get; } = Environment.GetEnvironmentVariable("ADHDEEG_TEST_PYTHON") ?? "python";

    public string Cohort => cohort;

    /// <summary>The Python script that does the same build, or for the GPU, the same training.</summary>
    public string Peer => peer;

    public long StoreBytes =>
        new DirectoryInfo(this["store"]).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    /// <summary>A path in the scratch folder.</summary>
    public string this[string name] => Path.Combine(_folder.FullName, name);

    public static void Show(string what, string figures) => Console.WriteLine($"{what, -52}{figures}");

    public Measured Adhdeeg(params string[] arguments) =>
        Measured.Run([Program, .. arguments, "--store", this["store"], "--json"]);

    /// <summary>A build on an empty store.</summary>
    public Measured Build(params string[] arguments)
    {
        Remove("store");
        return Adhdeeg(["build", .. arguments]);
    }

    /// <summary>Runs a task of peers.py.</summary>
    public Measured Peers(params string[] arguments) =>
        Measured.Run([Python, Path.Combine(AppContext.BaseDirectory, "peers.py"), peer, .. arguments]);

    /// <summary>Where a generated cohort keeps a subject's recording.</summary>
    public string RecordingPath(string folder, int subject, bool adhd, string extension)
    {
        var classFolder = Path.Combine(this[folder], adhd ? "ADHD" : "Control");
        Directory.CreateDirectory(classFolder);
        return Path.Combine(classFolder, $"s{subject}{extension}");
    }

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
        var build = Build(cohort, "--method", method);
        var dataset = new StoredDatasets(store).Current((string)build.Json["dataset"]!);
        return dataset
            .Recordings.SelectMany(recording => recording.Prepared.Signal.Parts)
            .Select(part => SegmentBlock.Read(store, part.File, dataset.Preparation.Electrodes));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
