using System.Diagnostics;
using AdhdEeg.Clustering;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs;

/// <summary>A dataset to build.</summary>
internal sealed record BuildOrder(string Name, string Cohort, Study Study)
{
    public bool Full { get; init; }

    /// <inheritdoc cref="JobRequest.Resolve"/>
    public bool Resolve { get; init; }

    /// <summary>Whether nobody is watching, so that a source which has mostly emptied is taken for a fault.</summary>
    public bool Unattended { get; init; }

    /// <summary>The dataset whose preparation a test cohort must follow.</summary>
    public Dataset? Follows { get; init; }

    /// <summary>What the dataset must say beside its own warnings.</summary>
    public string? Warning { get; init; }
}

internal sealed record BuildResult(Dataset Dataset, int Reused, double Seconds);

/// <summary>Scans a cohort, has the cluster survey and extract it, and publishes the dataset in one step.</summary>
internal sealed class DatasetBuilder(JobContext job, BuildOrder order)
{
    private readonly StoredDatasets _datasets = new(job.Store);
    private readonly List<Exclusion> _excluded = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public Task<BuildResult> Run() => job.Exclusively($"dataset {StoreName.Check(order.Name)}", async () =>
        {
            job.Enter("scanning");
            var study = await job.OnDisk(() => WithLabelsFound(order.Study, order.Cohort, job.Node));
            var scanning = job.OnDisk(() => CohortScanner.Scan(order.Cohort, study.Cohort, job.Node.Roots));
            var last = await job.OnDisk(() => _datasets.Find(order.Name));
            var cohort = await scanning;
            _excluded.AddRange(cohort.Excluded);
            RequireEnough(cohort.Recordings.Count, last);
            if (order is { Unattended: false, Follows: null })
                GroupColumn.Check(study, cohort.Recordings.Select(recording => recording.Columns));

            var stages = new RecordingStages(job, study, order.Full, _excluded);
            var continues =
                !order.Resolve
                && last?.Cohort == cohort.Root
                && StudyJson.Same(last.Study.Prepare, study.Prepare)
                && StudyJson.Same(last.Study.Cohort, study.Cohort);
            var resolution = CohortResolution.Of(
                await stages.Survey(cohort.Recordings),
                study.Prepare,
                order.Follows?.Preparation ?? (continues ? last!.Preparation : null)
            );
            _excluded.AddRange(resolution.Excluded);
            RequireEnough(resolution.Kept.Count, last);

            var damaged = order.Full && last is not null ? await job.OnDisk(() => DamagedIn(last)) : [];
            var (recordings, reused) = await stages.Extract(resolution, last);
            RequireEnough(recordings.Count, last);
            var changes = DatasetChanges.Between(last?.Recordings ?? [], recordings);
            var dataset = new Dataset(
                order.Name,
                (last?.Version ?? 0) + 1,
                DateTimeOffset.UtcNow,
                cohort.Root,
                study,
                resolution.Preparation,
                recordings
            )
            {
                Excluded = [.. _excluded.OrderBy(exclusion => exclusion.Path, StringComparer.Ordinal)],
                Assumptions = cohort.Assumptions,
                Warnings =
                [
                    .. order.Warning is null ? [] : (string[])[order.Warning],
                    .. cohort.Warnings,
                    .. resolution.Warnings,
                    .. recordings.SelectMany(recording => recording.Prepared.Summary.Warnings).Distinct(),
                ],
                Generated = cohort.Generated,
                Contrast = cohort.Contrast,
                Follows = order.Follows?.Name,
                Changes = changes with { Differing = [.. changes.Differing.Union(damaged)] },
            };
            await job.OnDisk(() => _datasets.Publish(dataset, job.NextLease()));
            job.Node.Metrics.LastRebuild.WithLabels(dataset.Name).Set(dataset.Created.ToUnixTimeSeconds());
            return new BuildResult(dataset, reused, _clock.Elapsed.TotalSeconds);
        });

    /// <summary>A table that was named from the working folder must still be found by a rebuild from another.</summary>
    public static Study WithLabelsFound(Study study, string cohort, Node node)
    {
        if (!node.Options.Embedded || study.Cohort.Labels is not { } labels || !File.Exists(labels))
            return study;
        var isTheCohorts =
            File.Exists(Path.Combine(cohort, labels))
            || (Path.Exists(cohort) && CohortScanner.Holds(cohort, labels, node.Roots));
        return isTheCohorts ? study : study with { Cohort = study.Cohort with { Labels = Path.GetFullPath(labels) } };
    }

    private List<string> DamagedIn(Dataset dataset) =>
        [
            .. dataset
                .Recordings.Where(recording =>
                    recording
                        .AllSets.SelectMany(set => set.Parts)
                        .Any(part => Verification.Check(job.Store, part.File) is not null)
                )
                .Select(recording => recording.Path),
        ];

    private void RequireEnough(int usable, Dataset? last)
    {
        if (order.Unattended && 2 * usable < last?.Recordings.Count)
            throw new InputException(
                order.Cohort,
                $"only {usable} of the {last.Recordings.Count} recordings of {last.Name} can be used now, so version {last.Version} stays current. If that is meant, use build."
            );
        if (usable > 0)
            return;
        var commonest = _excluded
            .OrderBy(exclusion => exclusion.Path, StringComparer.Ordinal)
            .GroupBy(exclusion => exclusion.Reason)
            .MaxBy(same => same.Count())!
            .First();
        throw new InputException(
            order.Cohort,
            $"none of its {_excluded.Count} recordings can be used.\n{commonest.Path}: {commonest.Reason}"
        );
    }
}
