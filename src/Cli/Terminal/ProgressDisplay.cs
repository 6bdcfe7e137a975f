using AdhdEeg.Messages;
using Spectre.Console;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Somewhere to show progress.</summary>
internal interface IProgressView
{
    /// <param name="progress">Where the work stands.</param>
    /// <param name="timeLeft">Null until the stage has a pace.</param>
    void Show(JobProgress progress, TimeSpan? timeLeft);

    /// <summary>Writes a line that stays.</summary>
    void Say(string line);
}

/// <summary>Shows progress on standard error: a bar on a terminal, and plain lines elsewhere.</summary>
/// <param name="logging">Whether a log is written there too. Its lines would tear a bar.</param>
internal sealed class ProgressDisplay(bool logging)
{
    private const string ShowCursorCode = "\e[?25h";

    private static volatile bool _cursorIsHidden;

    private readonly Lock _showing = new();
    private readonly HashSet<string> _said = [];
    private readonly StagePace _pace = new();

    /// <summary>Undoes the bar's hiding of the cursor, for a process that is about to end without cleaning up.</summary>
    public static void RestoreCursor()
    {
        if (_cursorIsHidden)
            Console.Error.WriteLine(ShowCursorCode);
    }

    /// <summary>Whether a job's notices have shown this line already.</summary>
    public bool HasSaid(string line) => _said.Contains(line);

    /// <summary>Runs <paramref name="work"/>, which may report its progress from any thread.</summary>
    public async Task<T> During<T>(Func<Action<JobProgress>, Task<T>> work)
    {
        Task<T> On(IProgressView view) => work(progress => Show(view, progress));
        if (logging || ErrorTerminal() is not { } terminal)
            return await On(new ProgressLines());

        _cursorIsHidden = true;
        try
        {
            return await ProgressBar.During(terminal, On);
        }
        finally
        {
            _cursorIsHidden = false;
        }
    }

    /// <summary>Standard error, if it is a terminal that can redraw a line.</summary>
    private static IAnsiConsole? ErrorTerminal()
    {
        if (Console.IsErrorRedirected)
            return null;
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        return console.Profile.Capabilities is { Ansi: true, Interactive: true } ? console : null;
    }

    private void Show(IProgressView view, JobProgress progress)
    {
        lock (_showing)
        {
            foreach (var line in progress.Notice?.Split('\n') ?? [])
            {
                if (_said.Add(line))
                    view.Say(Output.Plain(line));
            }

            if (progress is { Stage: "queued" or "starting", Waiting: null })
                return;
            view.Show(progress, _pace.TimeLeft(progress));
        }
    }
}
