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
    /// <summary>The last unit's run is kept, because the next unit is usually of the same one.</summary>
    private RunResults? _run;

    /// <inheritdoc cref="RunUnit"/>
    public void Run(Assignment assignment, Action<UnitProgress> show, CancellationToken cancellation)
    {
        if (_run?.Folder.Id != assignment.Run)
            _run = new RunResults(new RunFolder(node.Store, assignment.Run));

        var unit = _run.Plan[assignment.Unit];
        var lease = new Lease(assignment.Term, assignment.Attempt);
        node.Log.LogInformation("Training {Run}: {Unit}.", assignment.Run, _run.Plan.Describe(unit));
        if (unit.Kind == UnitKind.Report)
            Report.Store(_run, lease);
        else
            new UnitRunner(_run, lease, show, cancellation).Run(unit);
    }
}
