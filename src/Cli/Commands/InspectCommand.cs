using System.CommandLine;
using AdhdEeg.Cli.Commands.Inspecting;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>inspect</c>: what is in a file or a cohort, and what is wrong with it. It needs no store.</summary>
internal static class InspectCommand
{
    private static readonly Argument<string> Target = new("path")
    {
        Description = "A recording, or a cohort's folder, zip archive or table.",
    };

    private static readonly Option<string?> BatchPage = Switches.Out("An HTML file to draw a cohort's batches in.");

    public static Command Create()
    {
        const string Description = "Says what is in a recording or a cohort, and what is wrong with it.";
        var command = new Command("inspect", Description) { Target, BatchPage, Switches.Store };
        var studyArguments = Catalogue.StudyArguments.Where(argument => argument.Name != "quick");
        var settings = new BoundArguments(command, studyArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Target);
        var study = settings.Study(parsed).Resolve();
        var page = parsed.GetValue(BatchPage);
        var output = new Output(parsed);
        if (CohortScanner.IsCohort(path, study.Cohort))
            return output.Show(await InspectCohort(path, study, page, cancellation));

        if (page is not null)
            throw new InputException(path, "it is one recording, and --out draws a cohort's batches. Name a cohort.");
        return output.Show(RecordingDescription.Read(path, study, cancellation).ToOutcome());
    }

    private static async Task<JobOutcome> InspectCohort(
        string path,
        Study study,
        string? page,
        CancellationToken cancellation
    )
    {
        var inspected = await InspectedCohort.Survey(path, study, cancellation);
        var profiles = await CohortProfiles.Measure(inspected.Resolution, study, cancellation);
        var audit = profiles.Audit(cancellation);
        var outcome = new CohortDescription(inspected, audit, profiles.FindLookAlikes(cancellation)).ToOutcome();
        if (page is null)
            return outcome;

        var cohort = inspected.Cohort;
        var html = Report.BatchesHtml(Path.GetFileName(cohort.Root), audit, new ClassLabels(cohort.Contrast));
        return outcome with { Text = $"{outcome.Text}\n\nFigures: {OutputFiles.Save(page, html)}" };
    }
}
