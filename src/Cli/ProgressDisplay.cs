using System.Diagnostics;
using AdhdEeg.Messages;
using Spectre.Console;
using static System.FormattableString;

namespace AdhdEeg.Cli;

/// <summary>Shows progress on standard error: a bar with the time remaining on a terminal, and plain lines elsewhere.</summary>
internal sealed class ProgressDisplay
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceLine = new(), _sinceStage = new();
    private readonly (IAnsiConsole Console, ProgressContext Context)? _terminal;
    private ProgressTask? _bar;
    private JobProgress? _last;
    private double _firstFraction;

    private ProgressDisplay((IAnsiConsole, ProgressContext)? terminal) => _terminal = terminal;

    public static async Task<T> During<T>(Func<Action<JobProgress>, Task<T>> work)
    {
        var console = Console.IsErrorRedirected ? null : AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        if (console is not { Profile.Capabilities.Ansi: true }) return await work(new ProgressDisplay(null).Show);
        return await console.Progress().AutoClear(true).Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context => work(new ProgressDisplay((console, context)).Show));
    }

    private void Show(JobProgress progress)
    {
        lock (_sinceLine)
        {
            if (progress is { Stage: "queued" or "starting", Waiting: null }) return;
            if (progress.Notice is { } notice && notice != _last?.Notice) Say(notice);
            var isNew = progress.Stage != _last?.Stage || progress.Waiting != _last.Waiting;
            if (isNew || progress.Fraction == 0)
            {
                _sinceStage.Restart();
                _firstFraction = progress.Fraction;
            }

            _last = progress;
            var text = progress.Waiting ?? string.Join(", ", new[] { progress.Stage, progress.Detail, Remaining(progress.Fraction) }.Where(part => part != ""));
            if (_terminal is var (_, context))
            {
                _bar ??= context.AddTask(" ", maxValue: 1);
                (_bar.Description, _bar.Value) = (Markup.Escape(Output.Plain(text)), Math.Min(progress.Fraction, 0.999));
            }
            else if (isNew || (_sinceLine.Elapsed > BetweenLines && progress.Waiting is null))
            {
                Say(progress.Fraction > 0 ? Invariant($"{100 * progress.Fraction:0} % {text}") : text);
                _sinceLine.Restart();
            }
        }
    }

    /// <summary>The first half per cent of a stage is mostly setting up, and says little about its pace.</summary>
    private string Remaining(double fraction)
    {
        if (_sinceStage.Elapsed.TotalSeconds < 1 || fraction - _firstFraction < 0.005) return "";
        var seconds = Math.Min(1e8, _sinceStage.Elapsed.TotalSeconds * (1 - fraction) / (fraction - _firstFraction));
        return seconds < 90 ? Invariant($"{Math.Ceiling(seconds)} s left") : seconds < 5400 ? Invariant($"{seconds / 60:0} min left") : Invariant($"{seconds / 3600:0.0} h left");
    }

    private void Say(string line)
    {
        if (_terminal is var (console, _)) console.WriteLine(Output.Plain(line));
        else Console.Error.WriteLine(Output.Plain(line));
    }
}
