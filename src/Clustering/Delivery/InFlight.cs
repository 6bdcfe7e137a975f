namespace AdhdEeg.Clustering.Delivery;

/// <summary>Runs many steps with a bounded number under way at once.</summary>
public static class InFlight
{
    /// <summary>The first failure cancels the rest. <paramref name="window"/> is asked anew as steps end, so it can follow the cluster's size.</summary>
    public static async Task<T[]> Map<T>(int count, Func<int> window, Func<int, CancellationToken, Task<T>> step, CancellationToken cancellation)
    {
        using var siblings = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (results, running) = (new T[count], new HashSet<Task>());
        async Task Start(int index) => results[index] = await step(index, siblings.Token).ConfigureAwait(false);
        try
        {
            for (var next = 0; next < count || running.Count > 0;)
            {
                while (next < count && running.Count < Math.Max(1, window())) running.Add(Start(next++));
                var ended = await Task.WhenAny(running).ConfigureAwait(false);
                running.Remove(ended);
                await ended.ConfigureAwait(false);
            }

            return results;
        }
        finally
        {
            await siblings.CancelAsync().ConfigureAwait(false);
        }
    }
}
