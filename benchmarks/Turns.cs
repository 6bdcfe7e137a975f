using MathNet.Numerics.Statistics;

namespace AdhdEeg.Benchmarks;

/// <summary>
/// The seconds of a job and of the bare loop. They take turns, so that a slow spell of the machine falls on both.
/// </summary>
internal sealed class Turns
{
    private readonly List<double> _job = [];
    private readonly List<double> _bare = [];

    public double MedianJob => _job.Median();

    public double MedianBare => _bare.Median();

    /// <summary>The job's time over the loop's, in each turn.</summary>
    public List<double> Ratios => [.. _job.Zip(_bare, (job, bare) => job / bare)];

    /// <summary>One more turn comes first and is not counted, since it compiles the code.</summary>
    public static Turns Take(int count, Func<double> job, Func<double> bare)
    {
        job();
        bare();

        var turns = new Turns();
        for (var turn = 0; turn < count; turn++)
        {
            turns._job.Add(job());
            turns._bare.Add(bare());
        }

        return turns;
    }
}
