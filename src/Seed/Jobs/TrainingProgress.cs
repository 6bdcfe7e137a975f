using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Seed.Coordination;

namespace AdhdEeg.Seed.Jobs;

/// <summary>How far a run's remaining units are, and how long they will take.</summary>
internal sealed class TrainingProgress(RunPlan plan, IReadOnlyDictionary<Unit, UnitTicket> tickets)
{
    private const int MostUnitsShown = 3;

    private static readonly TimeSpan WorthSaying = TimeSpan.FromMinutes(1),
        WorthShortening = TimeSpan.FromMinutes(10);

    /// <summary>The timings of the first unit, once it has ended.</summary>
    public SetupResult? Setup { get; set; }

    private double TotalCost => tickets.Keys.Sum(unit => plan.Cost(unit, Setup));

    /// <summary>The units in hand, and the share of the work that is done.</summary>
    public (string Detail, double Fraction) State()
    {
        var inHand = tickets
            .Where(each => each.Value.IsAssigned && !each.Value.Done.Task.IsCompleted)
            .Take(MostUnitsShown);
        var detail = string.Join("; ", inHand.Select(each => Describe(each.Key, each.Value)));
        if (Setup is null)
            return (detail, 0);

        var done = tickets.Sum(each =>
            plan.Cost(each.Key, Setup) * (each.Value.Done.Task.IsCompleted ? 1 : each.Value.Fraction)
        );
        return (detail, done / Math.Max(1e-9, TotalCost));
    }

    /// <summary>What to say before a long run of networks starts. Other models are not timed.</summary>
    public IEnumerable<string> Estimate(int trainers)
    {
        if (Setup is null || Setup.FitSeconds.All(fit => fit is null) || TotalCost < WorthSaying.TotalSeconds)
            yield break;
        var time = TimeSpan.FromSeconds(TotalCost / trainers);
        var machine =
            $"{trainers} trainer{(trainers == 1 ? "" : "s")} ({Setup.Device}, {Setup.Threads} thread{(Setup.Threads == 1 ? "" : "s")})";
        yield return $"Estimate: about {ReplyText.Duration(time)} on {machine}. The same command resumes after a stop.";
        if (time <= WorthShortening)
            yield break;

        yield return "That is long. To shorten it, stop it and use:";
        if (!plan.Run.Study.Quick)
            yield return "  --quick, for a first look with fewer examples and epochs";
        yield return "  --method covariance, a strong method with no network";
        if (Setup.Device == "cpu")
            yield return "  a GPU, which needs a build with -p:TorchBackend=cuda";
    }

    private string Describe(Unit unit, UnitTicket ticket) =>
        ticket.Detail is { } detail ? $"{plan.Describe(unit)}, {detail}" : plan.Describe(unit);
}
