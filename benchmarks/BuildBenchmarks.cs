using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using AdhdEeg.Extraction.Steps;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Store;
using AdhdEeg.Studies;

namespace AdhdEeg.Benchmarks;

/// <summary>Whole builds of the public cohort.</summary>
internal static class BuildBenchmarks
{
    public static void AgainstThePeer(Rig rig)
    {
        var ours = Enumerable.Range(0, 3).Select(_ => rig.Build(rig.Cohort)).OrderBy(build => build.Seconds).ElementAt(1);
        Rig.Show("Build on an empty store, median of three", $"{ours}, {ours["bytes"] / 1e9:0.00} GB");
        Rig.Show("Rebuild with nothing changed", $"{rig.Adhdeeg("rebuild")}");
        rig.Remove("store");
        var bare = Enumerable.Range(0, 2).Min(_ => BareLoop(rig, Environment.ProcessorCount));
        Rig.Show("The job against a bare, compiled loop", $"{ours["seconds"]:0.0} s against {bare:0.0} s: {ours["seconds"] / bare:0.00} times its time");

        var peer = Rig.Run(Rig.Python, rig.Peer, rig.Cohort, rig["peer"]);
        Rig.Show("Against the peer, process start to exit", $"{peer.Seconds:0.0} s: {peer.Seconds / ours.Seconds:0.0} times");
    }

    public static void AgainstPictures(Rig rig)
    {
        var ours = rig.Build(rig.Cohort);
        var drawn = Rig.Run(Rig.Python, rig.Peer, Shortest(rig), rig["png"], "--png");
        Rig.Show($"Per image, against --png on {drawn["recordings"]} subjects", $"{drawn["imagesPerSecond"]} images a second: {ours["images"] / ours.Seconds / drawn["imagesPerSecond"]:0} times");
    }

    public static void TwoNodes(Rig rig)
    {
        BareLoop(rig, 2);
        var (one, two, bareGain) = (OnNodes(rig, 1), OnNodes(rig, 2), BareLoop(rig, 1) / BareLoop(rig, 2));
        Rig.Show("Two single-core nodes against one", $"{two:0.0} s against {one:0.0} s: {one / two:0.00} times, where the bare loop gains {bareGain:0.00}");
    }

    /// <summary>The shortest recordings, one for each core, since drawing is slow.</summary>
    private static string Shortest(Rig rig)
    {
        foreach (var file in new DirectoryInfo(rig.Cohort).GetFiles("*.mat", SearchOption.AllDirectories).OrderBy(file => file.Length).Take(Environment.ProcessorCount))
            file.CopyTo(Path.Combine(Directory.CreateDirectory(rig["few"]).FullName, file.Name));
        return rig["few"];
    }

    /// <summary>The same steps, files and flushes with no cluster. While one recording waits for the disk, another has its core.</summary>
    private static double BareLoop(Rig rig, int cores)
    {
        var (store, clock, study) = (new StoreFolder(rig["bare"]), Stopwatch.StartNew(), new Study());
        var recordings = new ConcurrentQueue<CohortRecording>(CohortScanner.Scan(rig.Cohort, study.Cohort, DataRoots.Anywhere).Recordings);
        var preparation = new Preparation(128, 50, [.. recordings.First().Source.Labels!.Order(Montage.Order)]);
        using var free = new SemaphoreSlim(cores);
        Task.WaitAll(Enumerable.Range(0, 2 * cores).Select(_ => Task.Factory.StartNew(() =>
        {
            while (recordings.TryDequeue(out var recording)) SingleRecording.Build(store, recording.Source, study, preparation, free, CancellationToken.None);
        }, TaskCreationOptions.LongRunning)));
        var seconds = clock.Elapsed.TotalSeconds;
        rig.Remove("bare");
        return seconds;
    }

    /// <summary>The second of two builds, so that the nodes have compiled their code.</summary>
    private static double OnNodes(Rig rig, int nodes)
    {
        rig.Remove("store");
        string[] arguments = ["up", "--preprocess", $"{nodes}", "--cores", "1", "--trainers", "0", "--data", rig.Cohort, "--store", rig["store"], "--json"];
        using var up = Process.Start(new ProcessStartInfo(Rig.Program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            up.BeginErrorReadLine();
            var endpoint = (string)JsonNode.Parse(up.StandardOutput.ReadLine()!)!["endpoint"]!;
            Measured Build() => Rig.Run(Rig.Program, endpoint, "dataset", "build", rig.Cohort, "--full", "--wait", "--json");
            Build();
            foreach (var folder in (string[])["arrays", "prepared", "datasets"]) rig.Remove($"store/{folder}");
            return Build()["seconds"];
        }
        finally
        {
            up.Kill(entireProcessTree: true);
            up.WaitForExit();
        }
    }
}
