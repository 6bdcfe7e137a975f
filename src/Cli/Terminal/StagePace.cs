using System.Diagnostics;
using AdhdEeg.Messages;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Estimates the time left in a stage from its pace so far.</summary>
internal sealed class StagePace
{
    /// <summary>The first half per cent of a stage is mostly setting up, and says little about its pace.</summary>
    private const double LeastGain = 0.005;

    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(1);

    private JobProgress? _first;
    private long _started;

    public TimeSpan? TimeLeft(JobProgress progress)
    {
        if (progress.Stage != _first?.Stage || progress.Waiting != _first.Waiting || progress.Fraction == 0)
        {
            _first = progress;
            _started = Stopwatch.GetTimestamp();
        }

        var elapsed = Stopwatch.GetElapsedTime(_started);
        var gained = progress.Fraction - _first.Fraction;
        return elapsed < LeastTime || gained < LeastGain ? null : elapsed * ((1 - progress.Fraction) / gained);
    }
}
