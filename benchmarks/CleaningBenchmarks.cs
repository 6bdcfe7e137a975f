using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal.Components;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Benchmarks;

/// <summary>ICA beside MNE's, and what cleaning and its page cost.</summary>
internal static class CleaningBenchmarks
{
    private const int Recordings = 10;
    private const double Alike = 0.9;
    private const int ManyChildren = 1000;

    /// <summary>Both sides get the same signal, which is high-passed already.</summary>
    private static readonly string[] HighPassed = ["--method", "covariance", "--set", "prepare.low_hz=1"];

    public static void AgainstMne(Rig rig)
    {
        var before = Signals(rig, HighPassed);
        var after = Signals(rig, [.. HighPassed, "--set", "prepare.ica=true"]);
        var chosen = Enumerable.Range(0, Recordings).Select(step => step * before.Count / Recordings).ToList();
        Directory.CreateDirectory(rig["signals"]);
        foreach (var (index, channels) in before.Index())
        {
            // Fp1 and Fp2 are the first two electrodes.
            float RemovedAt(int electrode, int at) => channels[electrode][at] - after[index][electrode][at];
            var removed = channels[0].Select((_, at) => RemovedAt(0, at) + RemovedAt(1, at));
            float[] rows = [.. channels.SelectMany(channel => channel), .. removed];
            File.WriteAllBytes(rig[$"signals/{index}"], MemoryMarshal.AsBytes<float>(rows));
        }

        Ica.Fit(before[0], seed: 1);
        var clock = Stopwatch.StartNew();
        chosen.ForEach(index => Ica.Fit(before[index], seed: 1));
        var ours = clock.Elapsed.TotalSeconds;
        Rig.Show($"ICA of {Recordings} recordings, on one core", $"{ours:0.00} s");

        var peer = rig.Peers("ica_times", rig["signals"], string.Join(',', chosen));
        foreach (var (name, _) in peer.Json.AsObject())
            Rig.Show($"MNE, {name}", $"{peer[name]:0.00} s: {peer[name] / ours:0.0} times");

        var matches = rig.Peers("ica_matches", rig["signals"], $"{before.Count}").Json;
        foreach (var (name, correlations) in matches.AsObject())
            ShowMatches(name, correlations!.AsArray(), chosen);
    }

    public static void Cost(Rig rig)
    {
        var plain = rig.Build(rig.Cohort, "--method", "covariance");
        var cleaned = rig.Build(rig.Cohort, "--method", "covariance", "--set", "prepare.clean=standard");
        Rig.Show("A build of covariance", $"{plain}");
        Rig.Show("The same with standard cleaning", $"{cleaned}: {cleaned.Seconds / plain.Seconds:0.0} times");
        DrawPage(rig, "The cohort's quality page", rig.Cohort);

        SyntheticCohort.Write(rig["many"], new SyntheticOptions { SubjectsPerClass = ManyChildren / 2 });
        DrawPage(rig, $"That of {ManyChildren} generated children", rig["many"]);
    }

    private static void DrawPage(Rig rig, string what, string cohort)
    {
        var drawn = rig.Adhdeeg("inspect", cohort, "--set", "prepare.clean=standard", "--report", rig["page.html"]);
        Rig.Show(what, $"{drawn}, and a file of {new FileInfo(rig["page.html"]).Length / 1e6:0.0} MB");
    }

    private static void ShowMatches(string name, JsonArray correlations, List<int> chosen)
    {
        var all = correlations.Select(correlation => (double)correlation!).ToList();
        var some = chosen.ConvertAll(index => all[index]);
        var listed = string.Join(' ', some.Select(correlation => $"{correlation:0.00}"));
        Rig.Show($"Against {name}", $"{some.Count(each => each > Alike)} of {some.Count} above {Alike}: {listed}");
        var untouched = all.Count(each => each == 0);
        Rig.Show("", $"{all.Count(each => each > Alike)} of all {all.Count}. Nothing is removed from {untouched}");
    }

    /// <summary>Each recording's electrodes, with their prepared segments joined end to end.</summary>
    private static List<float[][]> Signals(Rig rig, string[] options)
    {
        var store = new StoreFolder(rig["store"]);
        var dataset = new StoredDatasets(store).Current((string)rig.Build([rig.Cohort, .. options]).Json["dataset"]!);
        var electrodes = dataset.Preparation.Electrodes;
        return [.. dataset.Recordings.Select(Join)];

        float[][] Join(DatasetRecording recording)
        {
            var channels = electrodes.Select(_ => new List<float>()).ToArray();
            foreach (var part in recording.Prepared.Signal.Parts)
            {
                using var block = SegmentBlock.Read(store, part.File, electrodes);
                for (var row = 0; row < block.Segments * channels.Length; row++)
                    channels[row % channels.Length].AddRange(block.Signal.Slice(row * block.Samples, block.Samples));
            }

            return Array.ConvertAll(channels, channel => channel.ToArray());
        }
    }
}
