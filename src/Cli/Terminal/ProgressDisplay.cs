using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Messages;
using Spectre.Console;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Shows progress on standard error: a bar on a terminal, and plain lines elsewhere.</summary>
/// <param name="logging">Whether a log is written there too. Its lines would tear a bar.</param>
internal sealed class ProgressDisplay(bool logging)
{
    private const string ShowCursorCode = "\e[?25h";

    private static volatile bool _cursorIsHidden;

    private readonly Lock _showing = new();
    private readonly HashSet<string> _saidLines = [];
    private readonly StagePace _pace = new();

    /// <summary>Shows the cursor that a bar has hidden, for a process that ends without cleaning up.</summary>
    public static void RestoreCursor()
    {
        if (_cursorIsHidden)
            Console.Error.WriteLine(ShowCursorCode);
    }

    /// <summary>Runs blocking work that a command does itself, with no cluster and so no log.</summary>
    public static Task<T> DuringLocalWork<T>(Func<Action<JobProgress>, T> work) =>
        new ProgressDisplay(logging: false).During(show => Task.FromResult(work(show)));

    /// <summary>Whether a job's notices have shown this line already.</summary>
    public bool HasSaid(string line) => _saidLines.Contains(line);

    /// <summary>Runs <paramref name="work"/>, which may report its progress from any thread.</summary>
    public async Task<T> During<T>(Func<Action<JobProgress>, Task<T>> work)
    {
        Task<T> WorkWith(IProgressView view) => work(progress => Show(view, progress));

        var terminal = logging ? null : ErrorTerminal();
        if (terminal is null)
            return await WorkWith(new ProgressLines());

        _cursorIsHidden = true;
        try
        {
            return await ProgressBar.During(terminal, WorkWith);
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
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        var console = AnsiConsole.Create(settings);
        return console.Profile.Capabilities is { Ansi: true, Interactive: true } ? console : null;
    }

    private void Show(IProgressView view, JobProgress progress)
    {
        lock (_showing)
        {
            // Each report repeats the job's notices.
            foreach (var line in progress.Notice?.Split('\n') ?? [])
            {
                if (_saidLines.Add(line))
                    view.Say(ReplyText.Plain(line));
            }

            var hasNothingToShow = progress is { Stage: "queued" or "starting", Waiting: null };
            if (!hasNothingToShow)
                view.Show(progress, _pace.TimeLeft(progress));
        }
    }
}
