using AdhdEeg.Messages;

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
