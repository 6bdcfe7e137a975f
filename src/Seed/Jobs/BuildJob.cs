using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Builds a dataset from a cohort.</summary>
internal static class BuildJob
{
    public static async Task<JobOutcome> Run(JobContext job)
    {
        var request = job.Request;
        var cohort = Path.TrimEndingDirectorySeparator(Path.GetFullPath(request.Cohort!));
        var study = WithoutTrainingCaps(request.Study);
        var name = request.Dataset ?? DefaultName(cohort, study);
        var order = new BuildOrder(name, cohort, study) { Full = request.Full, Resolve = request.Resolve };
        return DatasetReply.ForBuild(await DatasetBuilder.Build(job, order));
    }

    /// <summary>
    /// The cohort's name. With other arrays than the default ones, the method's name is added, so that trying one
    /// method does not replace another's dataset.
    /// </summary>
    private static string DefaultName(string cohort, Study study)
    {
        var fileName = Directory.Exists(cohort) ? Path.GetFileName(cohort) : Path.GetFileNameWithoutExtension(cohort);
        var name = StoreName.From(fileName);
        var hasDefaultArrays = study.Extract.Arrays.SequenceEqual([ExtractorTable.Default.Name]);
        return hasDefaultArrays ? name : $"{name}-{study.Method}";
    }

    /// <summary>
    /// Later training starts from the dataset's study, and should be quick only if it is asked to be. So the dataset
    /// keeps only those caps of a quick run that shape its arrays.
    /// </summary>
    private static Study WithoutTrainingCaps(StudyRequest request)
    {
        var asked = request.Resolve();
        var uncapped = (request with { Quick = false }).Resolve();
        return uncapped with { Prepare = asked.Prepare, Extract = asked.Extract };
    }
}
