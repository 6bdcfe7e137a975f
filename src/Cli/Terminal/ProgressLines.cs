using System.Diagnostics;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Progress for a pipe or a log: a line for each stage, and another now and then.</summary>
internal sealed class ProgressLines : IProgressView
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceLine = new();
    private JobProgress? _last;

    public void Show(JobProgress progress, TimeSpan? timeLeft)
    {
        var isNew = progress.Stage != _last?.Stage || progress.Waiting != _last.Waiting;
        var isDue = _sinceLine.Elapsed > BetweenLines && progress.Waiting is null;
        if (!isNew && !isDue)
            return;

        string[] parts =
        [
            progress.Stage,
            progress.Detail,
            timeLeft is { } time ? $"{ReplyText.Duration(time)} left" : "",
        ];
        var text = progress.Waiting ?? string.Join(", ", parts.Where(part => part != ""));
        Say(Output.Plain(progress.Fraction > 0 ? Invariant($"{100 * progress.Fraction:0} % {text}") : text));
        _last = progress;
        _sinceLine.Restart();
    }

    public void Say(string line) => Console.Error.WriteLine(line);
}
