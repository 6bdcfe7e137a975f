using System.Collections.Immutable;
using AdhdEeg.Evaluation.Planning;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>How far the units are that a run still lacked when its job started.</summary>
internal sealed record TrainingProgress
{
    private const int MostUnitsShown = 3;

    private readonly IReadOnlyList<Unit> _units;

    /// <summary>Each unit's place in <see cref="_units"/>, by its id.</summary>
    private readonly Dictionary<string, int> _places;

    public TrainingProgress(RunPlan plan, IReadOnlyList<Unit> units)
    {
        Plan = plan;
        _units = units;
        _places = units.Index().ToDictionary(unit => unit.Item.Id, unit => unit.Index);
    }

    public RunPlan Plan { get; }

    /// <summary>The seconds that each unit should take. It is empty until the setup unit has measured them.</summary>
    private ImmutableArray<double> Costs { get; init; } = [];

    /// <summary>The units that a trainer has begun and that have not ended, by their places.</summary>
    private ImmutableSortedDictionary<int, UnitStatus> Begun { get; init; } =
        ImmutableSortedDictionary<int, UnitStatus>.Empty;

    private ImmutableList<int> Ended { get; init; } = [];

    private double TotalCost { get; init; }

    private double EndedCost { get; init; }

    public TrainingProgress WithTimings(SetupResult setup)
    {
        var costs = _units.Select(unit => Plan.Cost(unit, setup)).ToImmutableArray();
        return this with { Costs = costs, TotalCost = costs.Sum(), EndedCost = Ended.Sum(place => costs[place]) };
    }

    public TrainingProgress With(UnitStatus status) =>
        this with
        {
            Begun = Begun.SetItem(_places[status.Unit], status),
        };

    public TrainingProgress WithEnded(string unit)
    {
        var place = _places[unit];
        var cost = Costs.IsEmpty ? 0 : Costs[place];
        return this with { Begun = Begun.Remove(place), Ended = Ended.Add(place), EndedCost = EndedCost + cost };
    }

    /// <summary>The first few units that are in training, such as "fold 2 of 5, epoch 1 of 10, loss 0.652".</summary>
    public string Detail()
    {
        var inTraining = Begun.Where(unit => unit.Value.IsInTraining).ToList();
        var shown = inTraining.Take(MostUnitsShown).Select(unit => Describe(_units[unit.Key], unit.Value));
        var count = inTraining.Count > MostUnitsShown ? $"{inTraining.Count} at once: " : "";
        return count + string.Join("; ", shown);
    }

    /// <summary>The share of the time that is behind. It is 0 until the timings are known.</summary>
    public double Fraction()
    {
        if (TotalCost == 0)
            return 0;
        var begunCost = Begun.Sum(unit => Costs[unit.Key] * unit.Value.Fraction);
        return Math.Min(1, (EndedCost + begunCost) / TotalCost);
    }

    private string Describe(Unit unit, UnitStatus status) =>
        status.Detail is null ? Plan.Describe(unit) : $"{Plan.Describe(unit)}, {status.Detail}";
}
