namespace AdhdEeg.Learning;

/// <summary>Spreads independent steps over the cores. Each writes its own result, so order has no effect.</summary>
internal static class Cores
{
    public static void For(int count, Action<int> step, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        Parallel.For(0, count, options, step);
    }
}
