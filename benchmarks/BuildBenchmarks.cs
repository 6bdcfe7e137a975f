using MathNet.Numerics.Statistics;

namespace AdhdEeg.Benchmarks;

/// <summary>Whole builds of the public cohort.</summary>
internal static class BuildBenchmarks
{
    public static void AgainstThePeer(Rig rig)
    {
        var ours = Enumerable
            .Range(0, 3)
            .Select(_ => rig.Build(rig.Cohort))
            .OrderBy(build => build.Seconds)
            .ElementAt(1);
        Rig.Show("Build on an empty store, median of three", $"{ours}, {ours["bytes"] / 1e9:0.00} GB");
        Rig.Show("Rebuild with nothing changed", $"{rig.Adhdeeg("rebuild")}");
        rig.Remove("store");
        var peer = Rig.Run(Rig.Python, rig.Peer, rig.Cohort, rig["peer"]);
        Rig.Show(
            "Against the peer, process start to exit",
            $"{peer.Seconds:0.0} s: {peer.Seconds / ours.Seconds:0.0} times"
        );
    }

    /// <summary>The two take turns, so that a slow spell of the machine falls on both. Each job is a new process, and the first turn compiles the loop.</summary>
    public static void AgainstTheBareLoop(Rig rig)
    {
        var turns = Enumerable
            .Range(0, 6)
            .Select(_ =>
                (Job: rig.Build(rig.Cohort)["seconds"], Bare: BareLoop.Seconds(rig, Environment.ProcessorCount))
            )
            .ToList()[1..];
        var ratios = turns.ConvertAll(turn => turn.Job / turn.Bare);
        Rig.Show(
            "The job against a bare, compiled loop",
            $"{turns.Select(turn => turn.Job).Median():0.0} s against {turns.Select(turn => turn.Bare).Median():0.0} s: {ratios.Median():0.00} times its time, from {ratios.Min():0.00} to {ratios.Max():0.00}"
        );
    }

    public static void AgainstPictures(Rig rig)
    {
        var ours = rig.Build(rig.Cohort);
        var drawn = Rig.Run(Rig.Python, rig.Peer, Shortest(rig), rig["png"], "--png");
        Rig.Show(
            $"Per image, against --png on {drawn["recordings"]} subjects",
            $"{drawn["imagesPerSecond"]} images a second: {ours["images"] / ours.Seconds / drawn["imagesPerSecond"]:0} times"
        );
    }

    /// <summary>The shortest recordings, one for each core, since drawing is slow.</summary>
    private static string Shortest(Rig rig)
    {
        foreach (
            var file in new DirectoryInfo(rig.Cohort)
                .GetFiles("*.mat", SearchOption.AllDirectories)
                .OrderBy(file => file.Length)
                .Take(Environment.ProcessorCount)
        )
            file.CopyTo(Path.Combine(Directory.CreateDirectory(rig["few"]).FullName, file.Name));
        return rig["few"];
    }
}
