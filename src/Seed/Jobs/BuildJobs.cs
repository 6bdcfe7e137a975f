using AdhdEeg.Clustering;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Building a dataset from a cohort, and building stored datasets again.</summary>
internal static class BuildJobs
{
    public static async Task<JobOutcome> Build(JobContext job)
    {
        var (request, cohort) = (job.Request, Path.TrimEndingDirectorySeparator(Path.GetFullPath(job.Request.Cohort!)));
        var study = WithoutTrainingCaps(request.Study);
        var name = request.Dataset
            ?? NameFor(
                StoreName.From(
                    Directory.Exists(cohort) ? Path.GetFileName(cohort) : Path.GetFileNameWithoutExtension(cohort)
                ),
                study
            );
        return ReplyText.Of(
            await new DatasetBuilder(
                job,
                new BuildOrder(name, cohort, study) { Full = request.Full, Resolve = request.Resolve }
            ).Run()
        );
    }

    /// <summary>One dataset's failure does not stop the others, and leaves its last good version current.</summary>
    public static async Task<JobOutcome> Rebuild(JobContext job)
    {
        var (datasets, request) = (new StoredDatasets(job.Store), job.Request);
        Task<BuildResult> Again(Dataset last) =>
            new DatasetBuilder(
                job,
                new BuildOrder(last.Name, last.Cohort, last.Study)
                {
                    Full = request.Full,
                    Resolve = request.Resolve,
                    Unattended = true,
                    Follows = last.Follows is { } leader ? datasets.Find(leader) : null,
                }
            ).Run();
        if (request.Dataset is { } only)
            return ReplyText.Of(await Again(await job.OnDisk(() => datasets.Current(only))));

        var (built, failed) = (new List<BuildResult>(), new List<(string, string)>());
        foreach (var name in await job.OnDisk(() => datasets.Names))
        {
            try
            {
                built.Add(await Again(await job.OnDisk(() => datasets.Current(name))));
            }
            catch (Exception error) when (!job.Cancellation.IsCancellationRequested)
            {
                failed.Add((name, Faults.Of(error).Cause));
            }
        }

        return ReplyText.Of(built, failed);
    }

    /// <summary>Each method's arrays get a name of their own, so that trying one does not replace another's dataset.</summary>
    public static string NameFor(string stem, Study study) =>
        study.Extract.Arrays is ["spectrogram"] ? stem : $"{stem}-{study.Method}";

    /// <summary>Later training starts from the dataset's study, and should be capped only if it is asked to be.</summary>
    private static Study WithoutTrainingCaps(StudyRequest request)
    {
        var (asked, plain) = (request.Resolve(), (request with { Quick = false }).Resolve());
        return StudyJson.Same(asked.Prepare, plain.Prepare) && StudyJson.Same(asked.Extract, plain.Extract)
            ? plain
            : plain with
            {
                Prepare = asked.Prepare,
                Extract = asked.Extract,
            };
    }
}
