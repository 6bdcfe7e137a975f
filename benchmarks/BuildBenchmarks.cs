using MathNet.Numerics.Statistics;

namespace AdhdEeg.Benchmarks;

/// <summary>Whole builds of the public cohort.</summary>
internal static class BuildBenchmarks
{
    public static void AgainstThePeer(Rig rig)
    {
        Measured[] builds = [rig.Build(rig.Cohort), rig.Build(rig.Cohort), rig.Build(rig.Cohort)];
        var median = builds.OrderBy(build => build.Seconds).ElementAt(1);
        Rig.Show("Build on an empty store, median of three", $"{median}, {median["bytes"] / 1e9:0.00} GB");
        Rig.Show("Rebuild with nothing changed", $"{rig.Adhdeeg("rebuild")}");

        rig.Remove("store");
        var peer = Measured.Run(Rig.Python, rig.Peer, rig.Cohort, rig["peer"]);
        var speedUp = peer.Seconds / median.Seconds;
        Rig.Show("Against the peer, process start to exit", $"{peer.Seconds:0.0} s: {speedUp:0.0} times");
    }

    /// <summary>Each job is a new process, while the loop is already compiled.</summary>
    public static void AgainstTheBareLoop(Rig rig)
    {
        var turns = Turns.Take(
            count: 5,
            job: () => rig.Build(rig.Cohort)["seconds"],
            bare: () => BareLoop.Seconds(rig, Environment.ProcessorCount)
        );
        var ratios = turns.Ratios;
        Rig.Show(
            "The job against a bare, compiled loop",
            $"{turns.MedianJob:0.0} s against {turns.MedianBare:0.0} s: "
                + $"{ratios.Median():0.00} times its time, from {ratios.Min():0.00} to {ratios.Max():0.00}"
        );
    }

    public static void AgainstPictures(Rig rig)
    {
        var ours = rig.Build(rig.Cohort);
        var ourRate = ours["images"] / ours.Seconds;
        var drawn = Measured.Run(Rig.Python, rig.Peer, CopyShortest(rig), rig["png"], "--png");
        var theirRate = drawn["imagesPerSecond"];
        Rig.Show(
            $"Per image, against --png on {drawn["recordings"]} subjects",
            $"{theirRate} images a second: {ourRate / theirRate:0} times"
        );
    }

    /// <summary>Makes a folder of the shortest recordings, one for each core, since drawing is slow.</summary>
    private static string CopyShortest(Rig rig)
    {
        var folder = Directory.CreateDirectory(rig["few"]).FullName;
        var files = new DirectoryInfo(rig.Cohort).GetFiles("*.mat", SearchOption.AllDirectories);
        foreach (var file in files.OrderBy(file => file.Length).Take(Environment.ProcessorCount))
            file.CopyTo(Path.Combine(folder, file.Name));
        return folder;
    }
}
