using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Messages;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace AdhdEeg.Cli.Terminal;

/// <summary>Progress for a terminal: the stage, a bar and the time left, with the work in hand below.</summary>
internal sealed class ProgressBar(IAnsiConsole terminal) : IProgressView
{
    /// <summary>What the spinner, the stage, the percentage and the time left take of a line.</summary>
    private const int WidthBesideBar = 34;

    private const int NarrowestBar = 5;
    private const int WidestBar = 40;

    /// <summary>A bar that is full counts as finished, and its spinner stops.</summary>
    private const double Fullest = 0.99;

    private const string EraseBelowCode = "\e[J";

    private readonly TimeLeftColumn _timeLeft = new();
    private ProgressTask? _task;
    private volatile string _detail = "";

    /// <summary>Shows a bar while <paramref name="work"/> runs, and then erases it.</summary>
    public static Task<T> During<T>(IAnsiConsole terminal, Func<IProgressView, Task<T>> work) =>
        new ProgressBar(terminal).Run(work);

    public void Show(JobProgress progress, TimeSpan? timeLeft)
    {
        _task!.Description = Markup.Escape(ReplyText.Plain(progress.Stage));
        _task.Value = Math.Min(progress.Fraction, Fullest);
        _timeLeft.Text = timeLeft is { } time ? $"{ReplyText.Duration(time)} left" : "";
        _detail = ReplyText.Plain(progress.Waiting ?? progress.Detail);
    }

    /// <summary>The line takes the bar's place, so that is erased first. The bar is then drawn below it.</summary>
    public void Say(string line) => terminal.Write(new ControlCode($"{EraseBelowCode}{line}\n"));

    private Task<T> Run<T>(Func<IProgressView, Task<T>> work)
    {
        var barWidth = Math.Clamp(terminal.Profile.Width - WidthBesideBar, NarrowestBar, WidestBar);
        ProgressColumn[] columns =
        [
            new SpinnerColumn(),
            new TaskDescriptionColumn { Alignment = Justify.Left },
            new ProgressBarColumn { Width = barWidth },
            new PercentageColumn(),
            _timeLeft,
        ];
        var display = terminal.Progress().AutoClear(true).Columns(columns).UseRenderHook((line, _) => WithDetail(line));
        return display.StartAsync(context =>
        {
            _task = context.AddTask("starting", maxValue: 1);
            return work(this);
        });
    }

    /// <summary>Each trainer's unit gets a line of its own.</summary>
    private Rows WithDetail(IRenderable line)
    {
        var details = _detail.Split("; ").Select(detail => new Text($"  {detail}"));
        return new Rows([line, .. details]);
    }

    private sealed class TimeLeftColumn : ProgressColumn
    {
        public string Text { get; set; } = "";

        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(Text);
    }
}
