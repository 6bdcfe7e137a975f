using System.Threading.Channels;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>Runs many steps with a bounded number under way at once.</summary>
public static class InFlight
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Returns the steps' results in order. The first failure is thrown, and cancels the other steps.
    /// </summary>
    /// <param name="count">How many steps there are.</param>
    /// <param name="window">
    /// How many may be under way. It is asked anew as steps end, and every second, so it can follow the cluster.
    /// </param>
    /// <param name="step">Does the step of an index.</param>
    /// <param name="onProgress">
    /// Is told how many steps are done, after each one, and never by two threads at once.
    /// </param>
    public static async Task<T[]> Map<T>(
        int count,
        Func<int> window,
        Func<int, CancellationToken, Task<T>> step,
        Action<int>? onProgress,
        CancellationToken cancellation
    )
    {
        using var steps = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var results = new T[count];
        async Task Run(int index) => results[index] = await step(index, steps.Token);

        // Steps queue up as they end. Waiting for any of a list would cost more with every step in the window.
        var ended = Channel.CreateUnbounded<Task>();
        var started = 0;
        try
        {
            var nextEnded = ended.Reader.ReadAsync(CancellationToken.None).AsTask();
            var done = 0;
            while (done < count)
            {
                while (started < count && started - done < Math.Max(1, window()))
                {
                    QueueWhenEnded(Run(started), ended.Writer);
                    started++;
                }

                Task waiting = nextEnded.WaitAsync(BetweenLooks, CancellationToken.None);
                await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (!nextEnded.IsCompleted)
                    continue;

                var endedStep = await nextEnded;
                await endedStep;
                done++;
                onProgress?.Invoke(done);
                nextEnded = ended.Reader.ReadAsync(CancellationToken.None).AsTask();
            }

            return results;
        }
        finally
        {
            await steps.CancelAsync();
        }
    }

    private static void QueueWhenEnded(Task step, ChannelWriter<Task> queue) =>
        _ = step.ContinueWith(
            queue.TryWrite,
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
}
