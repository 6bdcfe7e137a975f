using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>How long a run's missing units will take, from the timings of its setup unit.</summary>
internal sealed class TrainingEstimate(RunPlan plan, IEnumerable<Unit> units, SetupResult setup)
{
    private static readonly TimeSpan WorthSaying = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan WorthShortening = TimeSpan.FromMinutes(10);

    private readonly double _secondsOnOneTrainer = units.Sum(unit => plan.Cost(unit, setup));

    /// <summary>Whether the run is long. Only networks are timed, so other models get no estimate.</summary>
    public bool IsWorthSaying =>
        setup.FitSeconds.Any(seconds => seconds is not null) && _secondsOnOneTrainer >= WorthSaying.TotalSeconds;

    /// <summary>The estimate, and for a very long run the ways to shorten it.</summary>
    public IEnumerable<string> Lines(int trainers)
    {
        var time = TimeSpan.FromSeconds(_secondsOnOneTrainer / trainers);
        var machines = $"{Prose.Count(trainers, "trainer")} ({setup.Device}, {Prose.Count(setup.Threads, "thread")})";

        // Setup times one fit alone, and a GPU does many at once.
        var about = setup.IsOnGpu ? "at most about" : "about";
        var duration = ReplyText.Duration(time);
        yield return $"Estimate: {about} {duration} on {machines}. The same command resumes after a stop.";
        if (time <= WorthShortening)
            yield break;

        yield return "That is long. To shorten it, stop it and use:";
        if (!plan.Run.Study.Quick)
            yield return "  --quick, for a first look with fewer examples and epochs";
        yield return "  --method covariance, a strong method with no network";
        if (!setup.IsOnGpu)
            yield return "  an NVIDIA GPU: adhdeeg doctor says how";
    }
}
