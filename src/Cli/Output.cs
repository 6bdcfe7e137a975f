using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli;

/// <summary>Results go to standard output, and warnings and errors to standard error.</summary>
internal sealed class Output(ParseResult parsed)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public bool IsJson => parsed.GetValue(Switches.Json);

    public bool IsVerbose => parsed.GetValue(Switches.Verbose);

    /// <summary>Follows the job that <paramref name="reply"/> names to its end. Warnings that it gave on the way are not repeated.</summary>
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
        return outcome with
        {
            Warnings = [.. outcome.Warnings.Where(warning => !display.HasSaid(ReplyText.Warning(warning)))],
        };
    }

    /// <summary>A file's name or a label could hold codes that steer the terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter));

    /// <summary>Runs a write to a place that the user named, and names that place if it fails.</summary>
    public static T Writing<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error.GetBaseException() is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                $"it cannot be written: {error.GetBaseException().Message} Choose another place."
            );
        }
    }

    public static string Save(string path, string text) => Writing(path, () =>
        {
            var full = Path.GetFullPath(path);
            Directory.CreateDirectory(Path.GetDirectoryName(full)!);
            File.WriteAllText(full, text);
            return full;
        });

    /// <summary>Shows an outcome, and returns its exit code.</summary>
    public int Show(JobOutcome outcome)
    {
        foreach (var warning in outcome.Warnings)
            Console.Error.WriteLine(Plain(ReplyText.Warning(warning)));
        if (IsJson)
            Console.WriteLine(
                JsonSerializer.Serialize(outcome.Json ?? ReplyText.Json(new { outcome.Error }), Readable)
            );
        else if (outcome.Text != "")
            Console.WriteLine(Fitted(Plain(outcome.Text)));
        if (outcome.Error is { } error)
            Console.Error.WriteLine(Plain(error));
        if (IsVerbose && outcome.Detail is { } detail)
            Console.Error.WriteLine(detail);
        return outcome.ExitCode;
    }

    public int Show<T>(string text, T json, int exitCode = 0) =>
        Show(new JobOutcome(exitCode, text, ReplyText.Json(json)));

    private static string Fitted(string text) =>
        Console.IsOutputRedirected || Console.WindowWidth <= 0 ? text : WideTables.Fit(text, Console.WindowWidth);
}
