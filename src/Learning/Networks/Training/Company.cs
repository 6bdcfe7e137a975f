using System.Diagnostics;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Optimisers;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// One or more fits of one <see cref="Trainee.Kind"/>, which take their steps together for a turn. Each has its own
/// weights, examples and rate, so it learns what it would alone. No step waits for the device.
/// </summary>
internal sealed class Company(IReadOnlyList<Trainee> members)
{
    /// <summary>The steps that have been queued, and their logits, which are still on the device.</summary>
    private readonly List<(PlannedStep[] Steps, Tensor Logits)> _unrecorded = [];

    /// <summary>Stands for all in what they have in common.</summary>
    private Trainee First => members[0];

    private Architecture Architecture => First.Network.Architecture;

    /// <summary>Trains until the time is up, a member's epoch ends, or a member must stop or save itself.</summary>
    /// <param name="reportsEachStep">
    /// Whether to fetch each step's logits at once, which costs nothing on the CPU.
    /// </param>
    public void TakeTurn(TimeSpan length, bool reportsEachStep) =>
        Train(members.Min(member => member.SharedStepsLeft), length, reportsEachStep);

    /// <summary>For a company of one, whose next batch may have any size.</summary>
    public void TakeOneStep() => Train(steps: 1, TimeSpan.MaxValue, reportsEachStep: true);

    private void Train(int steps, TimeSpan length, bool reportsEachStep)
    {
        if (steps == 0)
            return;

        First.Network.Module.train();
        var clock = Stopwatch.StartNew();
        using var scope = NewDisposeScope();
        using var feed = new ReadAhead<TrainingBatch>(ReadBatches(steps));
        ILineup lineup = members.Count == 1 ? new LoneNetwork(First) : new StackedNetworks(members);
        while (feed.Next() is { } batch)
        {
            _unrecorded.Add((batch.Steps, Step(lineup, batch)));
            if (reportsEachStep)
                RecordSteps();
            if (clock.Elapsed >= length || members.Any(member => member.NeedsPause))
                break;
        }

        RecordSteps();
        lineup.HandBack();
        foreach (var member in members)
            member.WaitedForData += feed.Waited;
    }

    /// <summary>The batches are read only as they are asked for, but from where each member stands now.</summary>
    private IEnumerable<TrainingBatch> ReadBatches(int steps)
    {
        var schedules = members.Select(member => member.RemainingSteps().GetEnumerator()).ToArray();

        PlannedStep NextOf(IEnumerator<PlannedStep> schedule) =>
            schedule.MoveNext() ? schedule.Current : throw new UnreachableException();

        return Enumerable.Range(0, steps).Select(_ => new TrainingBatch(members, Array.ConvertAll(schedules, NextOf)));
    }

    /// <summary>Returns the logits, as members x examples.</summary>
    private Tensor Step(ILineup lineup, TrainingBatch batch)
    {
        using var scope = NewDisposeScope();
        foreach (var (layer, mask) in First.Dropouts.Zip(batch.DropoutMasks))
            layer.Mask = mask;

        var logits = Network.LogOdds(lineup.Forward(batch.Examples.ToInput(Architecture.InputShape)));
        var loss = nn.functional.binary_cross_entropy_with_logits(logits, batch.Targets, batch.Weights);
        Descend(lineup, lineup.Gradient(loss), batch.Rates);
        return logits.detach().MoveToOuterDisposeScope();
    }

    private void Descend(ILineup lineup, Tensor gradient, Tensor rates)
    {
        using var noGradients = no_grad();
        if (Architecture.MaxGradientNorm is { } maxNorm)
            NormLimits.LimitGradients(gradient, First.Layout, maxNorm);
        First.Optimiser.Update(lineup.Weights, gradient, lineup.Moments, rates);
        if (Architecture.MaxFilterNorm is { } limit)
            NormLimits.LimitFilters(First.Layout.ByName(lineup.Weights)[limit.Parameter], limit.Norm);
    }

    /// <summary>Waits for the device, and tells each member what its steps gave.</summary>
    private void RecordSteps()
    {
        if (_unrecorded.Count == 0)
            return;

        using var allLogits = stack(_unrecorded.Select(step => step.Logits));
        ReadOnlySpan<float> unread = allLogits.Download();
        foreach (var (steps, logits) in _unrecorded)
        {
            logits.Dispose();
            foreach (var (member, step) in members.Zip(steps))
            {
                member.Record(step, unread[..step.Batch.Indexes.Length]);
                unread = unread[step.Batch.Indexes.Length..];
            }
        }

        _unrecorded.Clear();
        foreach (var member in members)
            member.ReportProgress();
    }
}
