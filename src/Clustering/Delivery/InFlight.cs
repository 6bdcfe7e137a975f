using System.Threading.Channels;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>Runs many steps with a bounded number under way at once.</summary>
public static class InFlight
{
    /// <summary>The first failure cancels the rest. <paramref name="window"/> is asked anew as steps end, so it can follow the cluster's size.</summary>
    public static async Task<T[]> Map<T>(
        int count,
        Func<int> window,
        Func<int, CancellationToken, Task<T>> step,
        CancellationToken cancellation
    )
    {
        using var siblings = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (results, ended) = (new T[count], Channel.CreateUnbounded<Task>());
        async Task Start(int index) => results[index] = await step(index, siblings.Token).ConfigureAwait(false);
        try
        {
            // Steps queue up as they end, so that the cost of each does not grow with the window.
            for (var (next, done) = (0, 0); done < count; done++)
            {
                while (next < count && next - done < Math.Max(1, window()))
                    _ = Start(next++)
                        .ContinueWith(
                            ended.Writer.TryWrite,
                            CancellationToken.None,
                            TaskContinuationOptions.ExecuteSynchronously,
                            TaskScheduler.Default
                        );
                await (await ended.Reader.ReadAsync(CancellationToken.None).ConfigureAwait(false)).ConfigureAwait(
                    false
                );
            }

            return results;
        }
        finally
        {
            await siblings.CancelAsync().ConfigureAwait(false);
        }
    }
}
