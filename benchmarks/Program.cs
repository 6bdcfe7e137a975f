using AdhdEeg.Benchmarks;

var benchmarks = new Dictionary<string, Action<Rig>>
{
    ["kernels"] = KernelBenchmarks.Run,
    ["build"] = BuildBenchmarks.AgainstThePeer,
    ["bare"] = BuildBenchmarks.AgainstTheBareLoop,
    ["pictures"] = BuildBenchmarks.AgainstPictures,
    ["nodes"] = ClusterBenchmarks.TwoNodes,
    ["scaling"] = ScalingBenchmarks.Run,
    ["training"] = LearningBenchmarks.Training,
    ["gpu"] = GpuBenchmarks.Run,
    ["tsne"] = LearningBenchmarks.Tsne,
    ["study-size"] = ScaleBenchmarks.StudySize,
    ["tenfold"] = ScaleBenchmarks.Tenfold,
    ["many"] = ClusterBenchmarks.ManyRecordings,
    ["batches"] = BatchBenchmarks.Cost,
    ["verdicts"] = BatchBenchmarks.Verdicts,
    ["ica"] = CleaningBenchmarks.AgainstMne,
    ["cleaning"] = CleaningBenchmarks.Cost,
    ["long"] = ScaleBenchmarks.LongRecording,
};

if (args is not [var names, var cohort, var peer] || !names.Split(',').All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine(
        $"Usage: NAME[,NAME] COHORT PEER.py, with names from: {string.Join(", ", benchmarks.Keys)}. "
            + "See docs/performance.md."
    );
    return 2;
}

foreach (var name in names.Split(','))
{
    using var rig = new Rig(Path.GetFullPath(cohort), Path.GetFullPath(peer));
    benchmarks[name](rig);
}

return 0;
