using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli;

/// <summary>Shows a command's results on standard output, and its warnings and errors on standard error.</summary>
internal sealed class Output(ParseResult parsed)
{
    private static readonly JsonSerializerOptions ReadableJson = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public bool IsJson => parsed.GetValue(Switches.Json);

    public bool IsVerbose => parsed.GetValue(Switches.Verbose);

    /// <summary>Shows the progress of the job that <paramref name="reply"/> names, until it ends.</summary>
    /// <returns>The job's outcome, less the warnings that were shown on the way.</returns>
    public async Task<JobOutcome> Follow(
        CommandChannel channel,
        CommandReply reply,
        TimeSpan interval,
        CancellationToken cancellation
    )
    {
        if (reply.Job is null)
            return reply.Outcome;
        var display = new ProgressDisplay(IsVerbose);
        var outcome = await display.During(show => JobWatcher.Wait(channel, reply, interval, show, cancellation));
        var unsaid = outcome.Warnings.Where(warning => !display.HasSaid(ReplyText.Warning(warning)));
        return outcome with { Warnings = [.. unsaid] };
    }

    /// <summary>Shows an outcome, and returns its exit code.</summary>
    public int Show(JobOutcome outcome)
    {
        ShowWarnings(outcome);
        if (IsJson)
        {
            var json = outcome.Json ?? ReplyText.Json(new { outcome.Error });
            Console.WriteLine(JsonSerializer.Serialize(json, ReadableJson));
        }
        else if (outcome.Text != "")
        {
            Console.WriteLine(FitToWindow(ReplyText.Plain(outcome.Text)));
        }

        if (outcome.Error is { } error)
            Console.Error.WriteLine(ReplyText.Plain(error));
        if (IsVerbose && outcome.Detail is { } detail)
            Console.Error.WriteLine(detail);
        return outcome.ExitCode;
    }

    /// <summary>Shows a success, as text or as JSON, and returns its exit code.</summary>
    public int Show<T>(string text, T json) => Show(ReplyText.Done(text, json));

    /// <summary>Shows the outcome of a job that is not a command's last. It keeps out of the JSON's way.</summary>
    public void ShowInterim(JobOutcome outcome)
    {
        ShowWarnings(outcome);
        var writer = IsJson ? Console.Error : Console.Out;
        writer.WriteLine(ReplyText.Plain(outcome.Text + "\n"));
    }

    private static void ShowWarnings(JobOutcome outcome)
    {
        foreach (var warning in outcome.Warnings)
            Console.Error.WriteLine(ReplyText.Plain(ReplyText.Warning(warning)));
    }

    private static string FitToWindow(string text) =>
        Console.IsOutputRedirected || Console.WindowWidth <= 0 ? text : WideTables.Fit(text, Console.WindowWidth);
}
