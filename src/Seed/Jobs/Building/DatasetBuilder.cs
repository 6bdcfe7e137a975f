using System.Diagnostics;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>Scans a cohort, has the cluster survey and extract it, and publishes the dataset in one step.</summary>
internal sealed class DatasetBuilder
{
    private readonly JobContext _job;
    private readonly BuildOrder _order;
    private readonly StoredDatasets _datasets;
    private readonly List<Exclusion> _excluded = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>The dataset's current version, or null if this is its first build.</summary>
    private Dataset? _last;

    private DatasetBuilder(JobContext job, BuildOrder order)
    {
        _job = job;
        _order = order;
        _datasets = new StoredDatasets(job.Store);
    }

    private IEnumerable<Exclusion> ExcludedByPath =>
        _excluded.OrderBy(exclusion => exclusion.Path, StringComparer.Ordinal);

    /// <summary>Null unless the build must not lose much of the last version.</summary>
    private LossCheck? Losses => _order is { Unattended: true, Force: false } && _last is not null ? new(_last) : null;

    /// <summary>Builds the dataset, once no other job is writing one of that name.</summary>
    public static Task<BuildResult> Build(JobContext job, BuildOrder order) =>
        job.Exclusively($"dataset {StoreName.Check(order.Name)}", new DatasetBuilder(job, order).Run);

    private async Task<BuildResult> Run()
    {
        _job.Enter("scanning");
        await _job.OnDisk(RequireOpenName);
        var study = await _job.OnDisk(() => LabelsPath.Pin(_order.Study, _order.Cohort, _job.Node));

        // The last version is read while the cohort is scanned.
        var scanning = _job.OnDisk(() => CohortScanner.Scan(_order.Cohort, study.Cohort, _job.Node.Roots));
        _last = await _job.OnDisk(() => _datasets.Find(_order.Name));
        var cohort = OrderColumn.WithoutDates(await scanning, study.Evaluate);
        CheckCohort(study, cohort);

        var resolution = await Survey(study, cohort);

        // A full build writes every file again, so damage can be seen only before it.
        var damaged = _order.Full ? await _job.OnDisk(DamagedRecordings) : [];
        var extracted = await new CohortExtraction(_job, study, _order.Full, _last).Run(_order.Name, resolution);
        _excluded.AddRange(extracted.Excluded);
        var recordings = extracted.Kept.Select(extraction => extraction.Recording).ToList();
        RequireEnough(recordings.Select(recording => recording.Diagnosis));

        var dataset = Describe(study, cohort, resolution, recordings, damaged);
        await _job.OnDisk(() => Publish(dataset));

        var reused = extracted.Kept.Count(extraction => extraction.Reused);
        return new BuildResult(dataset, reused, _clock.Elapsed.TotalSeconds);
    }

    /// <summary>A rebuild must not bring back a dataset that was removed meanwhile.</summary>
    private void RequireOpenName()
    {
        if (_order.Unattended)
            _datasets.RequireExists(_order.Name);

        if (_datasets.IsFrozen(_order.Name))
            throw new InputException(
                _order.Name,
                "the dataset is frozen. Use dataset unfreeze first, or another name."
            );
    }

    private void Publish(Dataset dataset)
    {
        RequireOpenName();
        _order.Approve?.Invoke(dataset);
        _datasets.Publish(dataset, _job.NextLease());
        _job.Log($"Published version {dataset.Version} of {dataset.Name}.");
        if (!dataset.IsDerived)
            _job.Node.Metrics.LastRebuild.WithLabels(dataset.Name).Set(dataset.Created.ToUnixTimeSeconds());
    }

    private void CheckCohort(Study study, Cohort cohort)
    {
        _excluded.AddRange(cohort.Excluded);
        if (cohort.Recordings.Count == 0 && cohort.ExcludedOnPurpose.Count > 0)
            throw new InputException("cohort.exclude", "it leaves no subject. Name fewer.");
        RequireEnough(cohort.Recordings.Select(recording => recording.Diagnosis));

        // Someone who is about to train should hear of a wrong name before the build, and not after it. A nightly
        // build goes on, since the files of a subject who was left out may since have been deleted.
        if (_order.Unattended || _order.Follows is not null)
            return;
        NamedExclusions.RequireKnown(cohort, study.Cohort);
        NamedColumns.Check(study.Evaluate, cohort.Recordings.Select(recording => recording.Columns));
    }

    /// <summary>Surveys the recordings, and from that decides the cohort's rate, mains and electrodes.</summary>
    private async Task<CohortResolution> Survey(Study study, Cohort cohort)
    {
        var surveyed = await CohortSurvey.Run(_job, study, _order.Full, cohort.Recordings);
        _excluded.AddRange(surveyed.Excluded);
        Losses?.RequireMostOfEach(surveyed.Kept);
        var resolution = CohortResolution.Of(surveyed.Kept, study.Prepare, PreparationToKeep(study, cohort));
        _excluded.AddRange(resolution.Excluded);
        RequireEnough(resolution.Kept.Select(kept => kept.Recording.Diagnosis));
        return resolution;
    }

    /// <summary>The rate, mains and electrodes that were decided before, or null to decide them now.</summary>
    private Preparation? PreparationToKeep(Study study, Cohort cohort)
    {
        if (_order.Follows is { } training)
            return training.Preparation;
        if (_order.Resolve || _last is null || _last.Cohort != cohort.Root)
            return null;

        var readsAlike = StudyJson.Same(_last.Study.Cohort, study.Cohort);
        var preparesAlike = StudyJson.Same(_last.Study.Prepare, study.Prepare);
        return readsAlike && preparesAlike ? _last.Preparation : null;
    }

    /// <summary>The paths of the last version's recordings that have a damaged file in the store.</summary>
    private List<string> DamagedRecordings()
    {
        bool IsDamaged(DatasetRecording recording) =>
            recording.AllParts.Any(part => Verification.Check(_job.Store, part) is not null);

        var recordings = _last?.Recordings ?? [];
        return [.. recordings.Where(IsDamaged).Select(recording => recording.Path)];
    }

    private Dataset Describe(
        Study study,
        Cohort cohort,
        CohortResolution resolution,
        List<DatasetRecording> recordings,
        List<string> damaged
    )
    {
        var recordingWarnings = RecordingWarnings.Gather(
            recordings.Select(each => (each.Path, each.Prepared.Summary.Warnings))
        );
        List<string> warnings = [.. cohort.Warnings, .. resolution.Warnings, .. recordingWarnings];
        if (_order.Warning is not null)
            warnings.Insert(0, _order.Warning);

        var changes = DatasetChanges.Between(_last?.Recordings ?? [], recordings);
        var version = (_last?.Version ?? 0) + 1;
        var now = DateTimeOffset.UtcNow;
        return new Dataset(_order.Name, version, now, cohort.Root, study, resolution.Preparation, recordings)
        {
            Excluded = [.. ExcludedByPath],
            ExcludedOnPurpose = cohort.ExcludedOnPurpose,
            NotChosen = cohort.NotChosen,
            Assumptions = cohort.Assumptions,
            Warnings = warnings,
            Generated = cohort.Generated,
            Contrast = cohort.Contrast,
            Follows = _order.Follows?.Name,
            // A dataset that a user built stays theirs, even where train comes to use its name.
            DerivedFrom = _last is { IsDerived: false } ? null : _order.DerivedFrom,
            Changes = changes with { Differing = [.. changes.Differing.Union(damaged)] },
        };
    }

    /// <summary>Stops the build if a stage has left too few recordings.</summary>
    private void RequireEnough(IEnumerable<Diagnosis> classesOfUsable)
    {
        var usable = classesOfUsable.ToList();
        Losses?.RequireMostRecordings(usable);
        if (usable.Count == 0)
        {
            var commonestReason = ExcludedByPath.GroupBy(exclusion => exclusion.Reason).MaxBy(group => group.Count())!;
            var example = commonestReason.First();
            throw new InputException(
                _order.Cohort,
                $"none of its {_excluded.Count} recordings can be used.\n{example.Path}: {example.Reason}"
            );
        }
    }
}
