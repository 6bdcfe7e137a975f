using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>A command's answer.</summary>
public sealed record CommandReply(JobOutcome Outcome)
{
    /// <summary>The job that it started or showed.</summary>
    public JobView? Job { get; init; }

    /// <summary>The text of a file for the caller to save.</summary>
    public string? File { get; init; }

    /// <summary>Whether the cluster could not answer just now, so that asking again may help.</summary>
    public bool Unavailable { get; init; }

    /// <summary>A success, as text for people and as JSON for programs.</summary>
    public static CommandReply Of<T>(string text, T json) => new(ReplyText.Done(text, json));

    public static CommandReply Refusal(int exitCode, string error) => new(JobOutcome.Failure(exitCode, error));

    /// <summary>A transient failure.</summary>
    public static CommandReply NotNow(string error) => Refusal(ExitCodes.Failed, error) with { Unavailable = true };
}
