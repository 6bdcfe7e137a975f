using AdhdEeg.Messages;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>What a running job shows to whoever watches it.</summary>
internal sealed record ProgressState
{
    /// <summary>The notice travels in every status, which must fit Akka's frame.</summary>
    private const int LongestNotice = 16_000;

    private const string Queued = "queued";

    private JobProgress Shown { get; init; } = new(Queued, Detail: "", Fraction: 0, Waiting: null, Notice: null);

    private string? NeededRole { get; init; }

    public ProgressState Enter(string stage, string? neededRole = null) =>
        new()
        {
            Shown = new JobProgress(stage, Detail: "", Fraction: 0, Waiting: null, Shown.Notice),
            NeededRole = neededRole,
        };

    public ProgressState Advance(string detail, double fraction) =>
        this with
        {
            Shown = Shown with { Detail = detail, Fraction = fraction, Waiting = null },
        };

    public ProgressState Delay(string reason) => this with { Shown = Shown with { Waiting = reason } };

    /// <summary>The job has no stage while it waits for its turn.</summary>
    public ProgressState Queue(string reason) => Enter(Queued).Delay(reason);

    /// <summary>Adds a line to the notice, unless that would grow too long.</summary>
    public ProgressState Say(string line)
    {
        if ((Shown.Notice?.Length ?? 0) + line.Length > LongestNotice)
            return this;
        var notice = Shown.Notice is null ? line : $"{Shown.Notice}\n{line}";
        return this with { Shown = Shown with { Notice = notice } };
    }

    /// <summary>The progress, saying so if the stage needs a node that the cluster lacks.</summary>
    /// <param name="isLocal">A local command has every role, even in the moment before its node is up.</param>
    public JobProgress Show(ClusterCapacity capacity, bool isLocal)
    {
        if (isLocal || NeededRole is null || !capacity.Lacks(NeededRole))
            return Shown;
        return Shown with { Waiting = $"waiting for a {NeededRole} node: the cluster has none" };
    }
}
