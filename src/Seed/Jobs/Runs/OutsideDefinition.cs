using AdhdEeg.Evaluation;
using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Exports;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>Turns a request to score an outside model's predictions into a stored run.</summary>
internal sealed class OutsideDefinition(JobContext job, PredictionsSource source)
{
    private const int MaxSettingsBytes = 64 * 1024;

    private readonly RunDefinition _definition = new(job);

    /// <summary>Returns the run's id.</summary>
    public async Task<string> Define()
    {
        var rows = await job.OnDisk(() => PredictionsTable.Read(source, job.Node.Roots));
        var export = await job.OnDisk(ReadExportBeside);
        var dataset = await job.OnDisk(() => FindDataset(export));
        var study = await job.OnDisk(() => StudyFor(dataset, rows));

        // The test cohort is built as the dataset was, which the outside model's study does not say.
        var testDataset = await _definition.BuildTestCohort(dataset.Study with { Evaluate = study.Evaluate }, dataset);
        return await job.OnDisk(() => Write(study, dataset, testDataset, rows));
    }

    /// <summary>
    /// Checks the predictions across batches, whose folds only the run's audit has found. A run that fails this could
    /// never finish, so it is removed.
    /// </summary>
    public static void RequireBatchFolds(JobContext job, RunResults audited)
    {
        if (audited.Plan.Run.Outside is not { } outside || audited.IsFinished)
            return;

        try
        {
            new FoldCheck(audited.Plan, job.Request.Predictions ?? new PredictionsSource(outside.File)).AfterAudit();
        }
        catch (InputException)
        {
            job.Store.Delete(audited.Folder.Name);
            throw;
        }
    }

    /// <summary>The export that wrote the folds beside the table, or null.</summary>
    private ExportRecord? ReadExportBeside()
    {
        var folder = Path.GetDirectoryName(source.Path)!;
        if (!job.Node.Roots.Allows(Path.Join(folder, ExportList.FileName)))
            return null;
        return ExportList.Read(folder)?.LastOrDefault(export => export.Files.ContainsKey(FoldSettings.FileName));
    }

    /// <summary>The version that was exported, unless the user names another.</summary>
    private Dataset FindDataset(ExportRecord? export)
    {
        var asked = _definition.FindDataset();
        if (export is null || job.Request.Digest is not null || asked.Digest == export.Digest)
            return asked;

        if (_definition.FindVersion(export.Digest) is { } exported)
        {
            job.Warn($"{asked.Name} has changed since its export. The scores are of the version that was exported.");
            return exported;
        }

        job.Warn(
            $"The export beside the table has the digest {export.Digest}, and no stored version of {asked.Name} has. "
                + "The scores are of the current version."
        );
        return asked;
    }

    /// <summary>The run tests by the protocols that the table has rows of.</summary>
    private Study StudyFor(Dataset dataset, List<PredictionRow> rows)
    {
        var study = FoldSettings.ForOutsideModel(WithExportedSettings(job.Request.Study), dataset.Study);
        var given = rows.Select(row => row.Protocol).ToHashSet();
        if (given.Contains(Protocols.TestCohort) && study.Evaluate.TestCohort is null)
            throw new InputException(source.Path, "it has rows of a test cohort. Name that with evaluate.test_cohort.");
        if (!given.Contains(Protocols.TestCohort) && study.Evaluate.TestCohort is not null)
            job.Warn($"The test cohort is not scored, since no row has the protocol {Protocols.TestCohort}.");

        var evaluate = study.Evaluate with
        {
            Protocols = given.Contains(Protocols.Published)
                ? [Protocols.SubjectWise, Protocols.Published]
                : [Protocols.SubjectWise],
            TestCohort = given.Contains(Protocols.TestCohort) ? study.Evaluate.TestCohort : null,
        };
        return _definition.WithFullPaths(study with { Method = source.Name ?? study.Method, Evaluate = evaluate });
    }

    /// <summary>A table that lies in an export's folder was made on that export's folds.</summary>
    private StudyRequest WithExportedSettings(StudyRequest request)
    {
        var beside = Path.Join(Path.GetDirectoryName(source.Path), FoldSettings.FileName);
        if (request.FileText is not null || !job.Node.Roots.Allows(beside) || !File.Exists(beside))
            return request;

        job.Say($"The folds are those of {beside}.");
        return request with { FileName = beside, FileText = TextFiles.Read(beside, MaxSettingsBytes) };
    }

    private string Write(Study study, Dataset dataset, Dataset? testDataset, List<PredictionRow> rows)
    {
        var looksAnonymised = rows.TrueForAll(row => AnonymousNames.IsLike(row.Subject));
        try
        {
            return _definition.Keep(CheckedRun(study, dataset, testDataset, rows));
        }
        catch (InputException error) when (looksAnonymised && !source.Anonymised && error.Path == source.Path)
        {
            const string Advice = "If the table comes from an anonymised export, add --anonymised.";
            throw new InputException(error.Path, $"{error.Cause} {Advice}", error);
        }
    }

    private Run CheckedRun(Study study, Dataset dataset, Dataset? testDataset, List<PredictionRow> rows)
    {
        var predictions = new RowMatcher(source, dataset, testDataset).Match(rows);
        var now = DateTimeOffset.UtcNow;
        var run = RunPlan.Define(study, dataset, testDataset, predictions, ProgramVersion.Current, now);
        var plan = new RunPlan(run);
        plan.Check();
        new FoldCheck(plan, source).BeforeAudit();
        return run;
    }
}
