using System.IO.Compression;
using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Messages;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.TrainerNode.Errands.Exporting;
using AdhdEeg.TrainerNode.Errands.Inspecting;
using AdhdEeg.TrainerNode.Errands.Predicting;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.TrainerNode.Errands;

/// <summary>
/// Finds an assigned errand in the store, does it, and stores its outcome and an archive of its files.
/// </summary>
internal sealed class StoredErrands(Node node)
{
    /// <summary>The files pass through the trainer's temporary folder and the store.</summary>
    private const long LargestDownloadBytes = 10_000_000_000;

    /// <inheritdoc cref="RunUnit"/>
    public void Run(Assignment assignment, Action<UnitProgress> show, CancellationToken cancellation)
    {
        var job = assignment.Run;
        var errand = new ErrandFolder(node.Store, job, assignment.Term);
        var request = errand.ReadRequest();
        node.Log.LogInformation("Doing the job {Id}.", job);

        void Show(JobProgress progress) => show(new UnitProgress(progress.Fraction, Step: progress.Detail));

        var freeBytes = StoreSpace.Of(node.Store)?.FreeBytes ?? long.MaxValue;
        var context = new ErrandContext(node.Roots, Show, cancellation)
        {
            RoomBytes = Math.Min(freeBytes, LargestDownloadBytes),
        };

        var scratch = Directory.CreateTempSubdirectory("adhdeeg-errand-");
        try
        {
            var outcome = Download.Relocate(Do(request, scratch.FullName, context), scratch.FullName, Download.Place);
            if (scratch.EnumerateFileSystemInfos().Any())
            {
                errand.WriteDownload(archive => Pack(scratch, archive));
                outcome = outcome with { Download = Download.OfJob(job, DefaultFolder(request)) };
            }

            errand.WriteOutcome(outcome);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void Pack(DirectoryInfo folder, Stream archive) =>
        ZipFile.CreateFromDirectory(folder.FullName, archive, CompressionLevel.Fastest, includeBaseDirectory: false);

    /// <summary>Where the same local command would write.</summary>
    private static string DefaultFolder(JobRequest request) =>
        request.Kind == JobKind.Export ? $"{request.Run ?? request.Dataset}-export" : Download.WorkingFolder;

    private static JobOutcome Inspect(JobRequest request, string folder, ErrandContext context)
    {
        string? PageIf(bool isWanted, string subject) =>
            isWanted ? Path.Join(folder, Inspection.PageName(request.Cohort!, subject)) : null;

        var wanted = request.Output!;
        var pages = new InspectionPages(PageIf(wanted.QualityPage, "quality"), PageIf(wanted.BatchesPage, "batches"));
        return Inspection.Run(request.Cohort!, request.Study.Resolve(), pages, context);
    }

    private JobOutcome Do(JobRequest request, string folder, ErrandContext context) =>
        request.Kind switch
        {
            JobKind.Inspect => Inspect(request, folder, context),
            JobKind.Predict => Predict(request, context),
            JobKind.Export => Export(request, folder, context),
            _ => throw new ArgumentException($"A job of the kind {request.Kind} is no errand.", nameof(request)),
        };

    private JobOutcome Predict(JobRequest request, ErrandContext context) =>
        PredictionErrand.Run(new RunModel(FinishedRun(request)), request.Files!, request.Study, context);

    private JobOutcome Export(JobRequest request, string folder, ErrandContext context)
    {
        if (request.Dataset is not { } name)
            return new RunErrand(folder, request.Output!, context).Write(FinishedRun(request));

        var dataset = new StoredDatasets(node.Store).Current(name);
        return new DatasetErrand(folder, request.Output!, context).Write(
            node.Store,
            dataset,
            request.Study,
            request.DryRun
        );
    }

    /// <summary>The seed has seen that it is finished, which this node's listings may not show yet.</summary>
    private RunResults FinishedRun(JobRequest request) => new(new RunFolder(node.Store, request.Run!));
}
