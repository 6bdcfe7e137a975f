using AdhdEeg.Cli.Terminal;
using AdhdEeg.Recordings;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Commands;

/// <summary>Does an errand in this process, on the user's own files, and shows its progress.</summary>
internal static class LocalErrand
{
    public static Task<T> Run<T>(Func<ErrandContext, T> errand, CancellationToken cancellation) =>
        ProgressDisplay.DuringLocalWork(show => errand(new ErrandContext(DataRoots.Anywhere, show, cancellation)));
}
