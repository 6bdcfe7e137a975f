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

    private static readonly Option<string?> Out = Switches.Out(
        "An HTML file to draw a cohort's batches in. After a bare --report, it takes the quality page instead."
    );

    private static readonly Option<string?> QualityPage = new("--report")
    {
        Description =
            "Cleans a cohort as the study says, and writes its quality page. The default file is NAME-quality.html.",
        HelpName = "file",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create()
    {
        const string Description = "Says what is in a recording or a cohort, and what is wrong with it.";
        var command = new Command("inspect", Description) { Target, QualityPage, Out, Switches.Store };
        var studyArguments = Catalogue.StudyArguments.Where(argument => argument.Name != "quick");
        var settings = new BoundArguments(command, studyArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Target);
        var study = settings.Study(parsed).Resolve();
        var pages = PagesAskedFor(parsed, path);
        var output = new Output(parsed);
        if (CohortScanner.IsCohort(path, study.Cohort))
            return output.Show(await InspectCohort(path, study, pages, cancellation));
        if (pages.Quality is not null)
            throw new InputException(
                path,
                "it is one recording, and --report shows a cohort's quality. Name a cohort."
            );
        if (pages.Batches is not null)
            throw new InputException(path, "it is one recording, and --out draws a cohort's batches. Name a cohort.");
        return output.Show(RecordingDescription.Read(path, study, cancellation).ToOutcome());
    }

    private static Pages PagesAskedFor(ParseResult parsed, string cohort)
    {
        var output = parsed.GetValue(Out);
        if (parsed.GetResult(QualityPage) is null)
            return new Pages(Quality: null, Batches: output);
        if (parsed.GetValue(QualityPage) is { } named)
            return new Pages(Quality: RequireReplaceable(named), Batches: output);

        // A bare --report writes to --out, as every command that writes one file does.
        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(cohort)));
        return new Pages(Quality: output ?? $"{name}-quality.html", Batches: null);
    }

    /// <summary>A recording or a table that follows --report by mistake must not be lost.</summary>
    private static string RequireReplaceable(string page)
    {
        var isHtml = Path.GetExtension(page).StartsWith(".htm", StringComparison.OrdinalIgnoreCase);
        if (File.Exists(page) && !isHtml)
            throw new InputException(page, "--report would replace it with the quality page. Name an .html file.");
        return page;
    }

    private static async Task<JobOutcome> InspectCohort(
        string path,
        Study study,
        Pages pages,
        CancellationToken cancellation
    )
    {
        var inspected = await InspectedCohort.Survey(path, study, cancellation);
        var profiles = await CohortProfiles.Measure(inspected.Resolution, study, cancellation);
        var audit = profiles.Audit(cancellation);

        string? qualityPage = null;
        if (pages.Quality is not null)
            qualityPage = OutputFiles.Save(pages.Quality, await new CohortQuality(inspected, study).Draw(cancellation));

        var lookAlikes = profiles.FindLookAlikes(cancellation);
        var outcome = new CohortDescription(inspected, audit, lookAlikes) { QualityPage = qualityPage }.ToOutcome();
        if (pages.Batches is null)
            return outcome;

        var cohort = inspected.Cohort;
        var html = Report.BatchesHtml(Path.GetFileName(cohort.Root), audit, new ClassLabels(cohort.Contrast));
        return outcome with { Text = $"{outcome.Text}\n\nFigures: {OutputFiles.Save(pages.Batches, html)}" };
    }

    /// <summary>The files to write. Each is null unless it is wanted.</summary>
    private sealed record Pages(string? Quality, string? Batches);
}
