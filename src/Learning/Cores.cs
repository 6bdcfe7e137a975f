using System.Runtime.ExceptionServices;

namespace AdhdEeg.Learning;

/// <summary>Spreads independent steps over the cores. Each writes its own result, so order has no effect.</summary>
internal static class Cores
{
    /// <summary>The first failure is thrown as it is, so that a damaged file is reported as one.</summary>
    public static void For(int count, Action<int> step, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Clamp(count, 1, Environment.ProcessorCount),
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.For(0, count, options, step);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
