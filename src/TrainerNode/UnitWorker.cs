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

/// <summary>Does one unit at a time, on a thread of its own.</summary>
internal sealed class UnitWorker(Node node)
{
    private RunResults? _run;

    /// <summary>The latest unit, which gives its failure or null.</summary>
    public Task<Fault?> Running { get; private set; } = Task.FromResult<Fault?>(null);

    public double Fraction { get; private set; }

    /// <inheritdoc cref="TrainerReport.Detail"/>
    public string? Detail { get; private set; }

    public Task<Fault?> Start(Assignment assignment, CancellationToken cancellation)
    {
        Show(default);
        return Running = node.Training.Run(
            () =>
            {
                try
                {
                    Do(assignment, cancellation);
                    node.Metrics.Units.Inc();
                    return null;
                }
                catch (Exception error)
                {
                    return Faults.Of(error);
                }
            },
            CancellationToken.None
        );
    }

    private void Do(Assignment assignment, CancellationToken cancellation)
    {
        if (_run?.Folder.Id != assignment.Run)
            _run = new RunResults(new RunFolder(node.Store, assignment.Run));
        var (unit, lease) = (_run.Plan[assignment.Unit], new Lease(assignment.Term, assignment.Attempt));
        node.Log.LogInformation("Training {Run}: {Unit}.", assignment.Run, _run.Plan.Describe(unit));
        if (unit.Kind == UnitKind.Report)
            Report.Store(_run, lease);
        else
            new UnitRunner(_run, lease, Show, cancellation).Run(unit);
    }

    private void Show(UnitProgress progress)
    {
        Fraction = progress.Fraction;
        Detail = progress.Describe();
        if (progress.Loss is { } loss)
            node.Metrics.Loss.Set(loss);
    }
}
