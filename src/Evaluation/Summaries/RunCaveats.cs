using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>What a reader must know to weigh a run's figures, in the same words wherever they are shown.</summary>
public sealed class RunCaveats
{
    private readonly RunSummary _summary;
    private readonly List<string> _onDatasets;
    private readonly string? _onLookAlikes;

    internal RunCaveats(RunSummary summary)
    {
        _summary = summary;
        _onDatasets = [.. OnDatasets()];
        _onLookAlikes = Caveats.LookAlikes(summary.Stored);
        OnScores =
        [
            .. OnAudit(),
            .. OnBatches(),
            .. OnFailures(),
            .. OnBudget(),
            .. OnSweep(),
            .. OnSampling(),
            .. OnMethod(),
        ];
    }

    /// <summary>What qualifies the scores themselves.</summary>
    public IReadOnlyList<string> OnScores { get; }

    private RunPlan Plan => _summary.Stored.Plan;

    private Study BestStudy => _summary.Best.Study;

    /// <summary>Who was scored, and on what. These go above the scores.</summary>
    /// <param name="nameOf">What to call a subject, where not by its own name.</param>
    public IReadOnlyList<string> OnData(Func<string, string>? nameOf = null)
    {
        var onLookAlikes = nameOf is null ? _onLookAlikes : Caveats.LookAlikes(_summary.Stored, nameOf);
        return onLookAlikes is null ? _onDatasets : [.. _onDatasets, onLookAlikes];
    }

    /// <summary>Those on the data, and then those on the scores.</summary>
    /// <param name="nameOf">What to call a subject, where not by its own name.</param>
    public IReadOnlyList<string> All(Func<string, string>? nameOf = null) => [.. OnData(nameOf), .. OnScores];

    private static IEnumerable<string> OnRecordings(Dataset dataset)
    {
        var losses = Losses.Of(dataset);
        var pooledTasks = Tasks.Pooled(dataset.RecordingTasks);
        return pooledTasks is null ? losses : losses.Append(pooledTasks);
    }

    private IEnumerable<string> OnDatasets()
    {
        var dataset = Plan.Run.Dataset;
        if (Plan.Run.Outside is not null)
            yield return OutsideCaveats.UnknownTraining;
        if (dataset.Generated)
            yield return Caveats.Generated;
        if (dataset.Contrast is { } contrast)
            yield return contrast.Describe();
        foreach (var caveat in OnRecordings(dataset))
            yield return caveat;

        if (Plan.Run.TestDataset is not { } testCohort)
            yield break;
        foreach (var caveat in OnRecordings(testCohort))
            yield return $"Test cohort: {caveat}";
    }

    private IEnumerable<string> OnAudit()
    {
        return Caveats.AuditFlags(_summary.AuditFindings, Plan.Run.Dataset.Classes, Plan.Participants.Columns);
    }

    private IEnumerable<string> OnBatches()
    {
        var folds = Plan.BatchFolds;
        if (folds.Skipped.Count > 0)
        {
            var names = Prose.List(folds.Skipped.Select(batch => batch.Name));
            yield return $"The test across batches skips {names}, since the other batches lack a class to train on.";
        }

        if (folds.Usable.Count == 0)
            yield break;
        yield return $"Intervals across batches are over subjects. With {Plan.Batches!.Groups.Count} batches, "
            + "they say nothing about a further batch.";
        if (folds.IsCapped)
            yield return "This quick run left out several batches at a time, so each model learnt from fewer.";
        if (Plan.Protocols.LeavesOneOut && Plan.Run.Study.Evaluate.GroupBy is not null)
        {
            yield return "Leaving a group out balances the classes by dropping subjects, and the test across batches "
                + "keeps them all. So the two can differ on the same children.";
        }

        if (Plan.Cells.Count > 1)
            yield return "The cell that was tested across batches was picked on all subjects, which flatters it.";
    }

    private IEnumerable<string> OnFailures()
    {
        var bySubject = _summary.HeadlineFirst.Where(score => score.Level == Score.Subjects);
        foreach (var caveat in bySubject.SelectMany(Caveats.FailedFolds))
            yield return caveat;

        // Early stopping goes back to the best epoch, which was before the divergence.
        var keepsLastEpoch = BestStudy.Train.Patience is null;
        if (_summary.Final.Details.EndedDiverged && keepsLastEpoch)
            yield return "The final model diverged, so it cannot score new recordings. Lower train.learning_rate.";
    }

    private IEnumerable<string> OnBudget()
    {
        var caps = new List<string>();
        if (BestStudy.Train.ExamplesPerSubject is { } examples)
            caps.Add($"{examples} examples a subject");
        if (BestStudy.Prepare.MaxSegments is { } segments)
            caps.Add($"{segments} segments a recording");
        if (BestStudy.Quick && BestStudy.Model.Descriptor.IsNetwork)
            caps.Add($"{BestStudy.Train.Epochs} epochs");
        if (caps.Count == 0)
            yield break;

        var run = Plan.Run.Study.Quick ? "This quick run" : "This run";
        yield return $"{run} was capped at {string.Join(" and ", caps)}, so a full run may score otherwise.";
    }

    private IEnumerable<string> OnSweep()
    {
        var cells = Plan.Cells.Count;
        var best = _summary.Best.Name;
        if (Plan.IsNested)
        {
            yield return $"The subject-wise score picks one of {cells} cells inside each training fold. "
                + $"The final model is the cell that scored best overall, {best}.";
        }
        else if (cells > 1)
        {
            yield return $"The subject-wise score is the best of {cells} cells by its test score ({best}), "
                + "so it is optimistic. Set evaluate.nested for a figure that is not.";
        }

        if (_summary.Permutation is { Optimistic: true })
            yield return "The permutation test refitted only the best cell, so its p is optimistic.";
    }

    private IEnumerable<string> OnSampling()
    {
        var sampling = new Sampling(Plan);
        if (sampling.Note is { } note)
            yield return note;
        if (sampling.CannotShuffle)
        {
            yield return $"Each {Plan.Run.Study.Evaluate.GroupBy} holds one class, so the two cannot be told apart, "
                + "and a permutation test says nothing.";
        }
    }

    private IEnumerable<string> OnMethod()
    {
        if (BestStudy.Model.Descriptor.Caveat(BestStudy) is { } onModel)
            yield return onModel;
        if (Plan.Run.Outside is { } outside)
        {
            foreach (var mistake in OutsideCaveats.OnMistakes(_summary, outside))
                yield return mistake;
        }

        if (_summary.Leak is { } leak)
            yield return $"The published protocol leaks: {leak}.";
    }
}
