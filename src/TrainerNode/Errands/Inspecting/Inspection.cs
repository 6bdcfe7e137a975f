using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>The files that an inspection writes. Each is null unless it is wanted.</summary>
public sealed record InspectionPages(string? Quality, string? Batches);

/// <summary>Says what is in a recording or a cohort, and what is wrong with it. It needs no store.</summary>
public static class Inspection
{
    public static JobOutcome Run(string path, Study study, InspectionPages pages, ErrandContext context)
    {
        context.Roots.Check(path);
        if (CohortScanner.IsCohort(path, study.Cohort))
            return OfCohort(path, study, pages, context);

        if (pages.Quality is not null)
            throw new InputException(
                path,
                "it is one recording, and --report shows a cohort's quality. Name a cohort."
            );

        if (pages.Batches is not null)
            throw new InputException(path, "it is one recording, and --out draws a cohort's batches. Name a cohort.");

        return RecordingDescription.Read(path, study, context).ToOutcome();
    }

    /// <summary>How the pages about a cohort are named, unless the user names them.</summary>
    public static string PageName(string cohort, string subject)
    {
        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(cohort)));
        return $"{name}-{subject}.html";
    }

    private static JobOutcome OfCohort(string path, Study study, InspectionPages pages, ErrandContext context)
    {
        var inspected = InspectedCohort.Survey(path, study, context);
        var profiles = CohortProfiles.Measure(inspected.Resolution, study, context);
        var audit = profiles.Audit(context.Cancellation);

        string? qualityPage = null;
        if (pages.Quality is not null)
            qualityPage = OutputFiles.Save(pages.Quality, new CohortQuality(inspected, study, context).Draw());

        var lookAlikes = profiles.FindLookAlikes(context.Cancellation);
        var outcome = new CohortDescription(inspected, audit, lookAlikes) { QualityPage = qualityPage }.ToOutcome();
        if (pages.Batches is null)
            return outcome;

        var cohort = inspected.Cohort;
        var html = Report.BatchesHtml(Path.GetFileName(cohort.Root), audit, new ClassLabels(cohort.Contrast));
        return outcome with { Text = $"{outcome.Text}\n\nFigures: {OutputFiles.Save(pages.Batches, html)}" };
    }
}
