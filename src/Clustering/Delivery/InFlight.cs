using System.Threading.Channels;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>Runs many steps with a bounded number under way at once.</summary>
public static class InFlight
{
    /// <summary>
    /// Returns the steps' results in order. The first failure is thrown, and cancels the other steps.
    /// </summary>
    /// <param name="count">How many steps there are.</param>
    /// <param name="window">
    /// How many may be under way. It is asked anew as steps end, so it can follow the cluster.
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
            for (var done = 0; done < count; done++)
            {
                while (started < count && started - done < Math.Max(1, window()))
                {
                    QueueWhenEnded(Run(started), ended.Writer);
                    started++;
                }

                var endedStep = await ended.Reader.ReadAsync(CancellationToken.None);
                await endedStep;
                onProgress?.Invoke(done + 1);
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
