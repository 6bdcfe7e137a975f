using AdhdEeg.Messages;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Runs a step for each recording on all cores, as one stage of a progress display.</summary>
internal static class RecordingLoop
{
    public static void Run(
        string stage,
        int count,
        Action<int> step,
        Action<JobProgress> show,
        CancellationToken cancellation
    )
    {
        var done = 0;
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, count, options, index =>
        {
            step(index);
            var finished = Interlocked.Increment(ref done);
            show(new JobProgress(stage, $"{finished} of {count} recordings", (double)finished / count, null, null));
        });
    }
}
