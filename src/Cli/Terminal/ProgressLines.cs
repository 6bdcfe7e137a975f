using System.Diagnostics;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Messages;
using static System.FormattableString;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Progress for a pipe or a log: a line for each stage, and another now and then.</summary>
internal sealed class ProgressLines : IProgressView
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceLastLine = new();
    private JobProgress? _lastShown;

    public void Show(JobProgress progress, TimeSpan? timeLeft)
    {
        var isNew = progress.Stage != _lastShown?.Stage || progress.Waiting != _lastShown.Waiting;
        var isDue = _sinceLastLine.Elapsed > BetweenLines && progress.Waiting is null;
        if (!isNew && !isDue)
            return;

        var percent = progress.Fraction > 0 ? Invariant($"{100 * progress.Fraction:0} % ") : "";
        var activity = progress.Waiting ?? DescribeWork(progress, timeLeft);
        Say(ReplyText.Plain(percent + activity));
        _lastShown = progress;
        _sinceLastLine.Restart();
    }

    public void Say(string line) => Console.Error.WriteLine(line);

    private static string DescribeWork(JobProgress progress, TimeSpan? timeLeft)
    {
        List<string> parts = [progress.Stage, progress.Detail];
        if (timeLeft is { } time)
            parts.Add($"{ReplyText.Duration(time)} left");
        return string.Join(", ", parts.Where(part => part != ""));
    }
}
