using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Messages;
using AdhdEeg.Reports;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.TrainerNode;

/// <summary>Finds an assigned unit in the store, and trains it or writes its report.</summary>
internal sealed class StoredUnits(Node node)
{
    private const int MostRunsKept = 4;

    /// <summary>The latest units' runs are kept, because the next unit is usually of one of them.</summary>
    private readonly OrderedDictionary<string, RunResults> _latestRuns = [];

    /// <inheritdoc cref="RunUnit"/>
    public void Run(Assignment assignment, Action<UnitProgress> show, CancellationToken cancellation)
    {
        var run = Open(assignment);
        var unit = run.Plan[assignment.Unit];
        var lease = new Lease(assignment.Term, assignment.Attempt);
        node.Log.LogInformation("Training {Run}: {Unit}.", assignment.Run, run.Plan.Describe(unit));
        if (unit.Kind == UnitKind.Report)
            Report.Store(run, lease);
        else
            new UnitRunner(run, lease, show, cancellation).Run(unit);
    }

    /// <summary>Seats that start on one run together read it once.</summary>
    private RunResults Open(Assignment assignment)
    {
        var id = assignment.Run;
        var followsAudit = RunPlan.OpeningUnits.All(unit => unit.Id != assignment.Unit);
        lock (_latestRuns)
        {
            // An opening unit may be of a run that was removed, and is now trained anew.
            var isKept = _latestRuns.Remove(id, out var kept) && followsAudit;
            var run = isKept ? kept! : RunResults.ToGoOn(new RunFolder(node.Store, id));
            if (followsAudit)
                run = run.WithAudit();

            if (_latestRuns.Count == MostRunsKept)
                _latestRuns.RemoveAt(0);

            _latestRuns.Add(id, run);
            return run;
        }
    }
}
