using AdhdEeg.Messages;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>Works on each recording, on all cores, as one stage of a progress display.</summary>
internal static class RecordingLoop
{
    /// <param name="work">Takes a recording's index.</param>
    public static void Run(string stage, int count, Action<int> work, ErrandContext context)
    {
        var options = new ParallelOptions
        {
            CancellationToken = context.Cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        var counter = 0;
        Parallel.For(0, count, options, WorkAndShow);

        void WorkAndShow(int index)
        {
            work(index);
            var done = Interlocked.Increment(ref counter);
            var fraction = (double)done / count;
            context.Show(
                new JobProgress(stage, $"{done} of {count} recordings", fraction, Waiting: null, Notice: null)
            );
        }
    }
}
