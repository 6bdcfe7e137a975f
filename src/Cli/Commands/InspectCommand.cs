using System.CommandLine;
using AdhdEeg.Cli.Commands.Inspecting;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>inspect</c>: what is in a file or a cohort, and what is wrong with it. It writes nothing.</summary>
internal static class InspectCommand
{
    private static readonly Argument<string> Target = new("path")
    {
        Description = "A recording, or a cohort's folder, zip archive or table.",
    };

    public static Command Create()
    {
        const string Description = "Says what is in a recording or a cohort, and what is wrong with it.";
        var command = new Command("inspect", Description) { Target, Switches.Store };
        var studyArguments = Catalogue.StudyArguments.Where(argument => argument.Name != "quick");
        var settings = new BoundArguments(command, studyArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Target);
        var study = settings.Study(parsed).Resolve();
        var outcome = CohortScanner.IsCohort(path, study.Cohort)
            ? await InspectCohort(path, study, cancellation)
            : RecordingDescription.Read(path, study, cancellation).ToOutcome();
        return new Output(parsed).Show(outcome);
    }

    private static async Task<JobOutcome> InspectCohort(string path, Study study, CancellationToken cancellation)
    {
        var inspected = await InspectedCohort.Survey(path, study, cancellation);
        var lookAlikes = await CohortLookAlikes.Find(inspected.Resolution, study, cancellation);
        return new CohortDescription(inspected, inspected.RunAudit(study), lookAlikes).ToOutcome();
    }
}
