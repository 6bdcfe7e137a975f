using System.Diagnostics;
using AdhdEeg.Messages;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Estimates the time left in a stage from its pace so far.</summary>
internal sealed class StagePace
{
    /// <summary>The first half per cent of a stage is mostly setting up, and says little about its pace.</summary>
    private const double LeastGain = 0.005;

    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(1);

    private readonly Stopwatch _sinceStart = new();
    private JobProgress? _start;

    /// <summary>Null until the stage has gone on for long enough to tell.</summary>
    public TimeSpan? TimeLeft(JobProgress progress)
    {
        if (progress.Stage != _start?.Stage || progress.Waiting != _start.Waiting || progress.Fraction == 0)
        {
            _start = progress;
            _sinceStart.Restart();
        }

        var elapsed = _sinceStart.Elapsed;
        var gained = progress.Fraction - _start.Fraction;
        if (elapsed < LeastTime || gained < LeastGain)
            return null;
        var remaining = 1 - progress.Fraction;
        return elapsed * (remaining / gained);
    }
}
