using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>Says where a run's networks train, as its setup unit found.</summary>
internal static class TrainingPlace
{
    /// <param name="isResumed">Whether an earlier job did the setup, perhaps on a trainer with another device.</param>
    public static string Describe(SetupResult setup, bool isResumed)
    {
        var place = setup.IsOnGpu ? $"GPU ({setup.Device})" : $"CPU, with {Prose.Count(setup.Threads, "thread")}";
        return isResumed ? $"Resuming a run that began on the {place}." : $"Training on the {place}.";
    }
}
