using AdhdEeg.Messages;
using AdhdEeg.Recordings;

namespace AdhdEeg.TrainerNode.Errands;

/// <summary>
/// Where an errand runs. An errand is work that needs more than a seed has, and is not spread over nodes: inspecting,
/// predicting and exporting. A local command does it in its own process, and a cluster gives it to one trainer.
/// </summary>
/// <param name="Roots">The folders that it may read recordings from.</param>
/// <param name="Show">Is told how far it is, from any thread.</param>
public sealed record ErrandContext(DataRoots Roots, Action<JobProgress> Show, CancellationToken Cancellation)
{
    /// <summary>The most that it may write.</summary>
    public long RoomBytes { get; init; } = long.MaxValue;
}
