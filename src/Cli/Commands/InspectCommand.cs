using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.TrainerNode.Errands.Inspecting;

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
        var command = new Command("inspect", ErrandCommands.InspectDescription)
        {
            Target,
            QualityPage,
            Out,
            Switches.Store,
        };
        var settings = new BoundArguments(command, Catalogue.InspectingArguments);
        command.SetAction((parsed, cancellation) => Run(parsed, settings, cancellation));
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, BoundArguments settings, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Target);
        var study = settings.Study(parsed).Resolve();
        var pages = PagesAskedFor(parsed, path);
        var outcome = await LocalErrand.Run(context => Inspection.Run(path, study, pages, context), cancellation);
        return new Output(parsed).Show(outcome);
    }

    private static InspectionPages PagesAskedFor(ParseResult parsed, string cohort)
    {
        var output = parsed.GetValue(Out);
        if (parsed.GetResult(QualityPage) is null)
            return new InspectionPages(Quality: null, Batches: output);
        if (parsed.GetValue(QualityPage) is { } named)
            return new InspectionPages(Quality: RequireReplaceable(named), Batches: output);

        // A bare --report writes to --out, as every command that writes one file does.
        return new InspectionPages(Quality: output ?? Inspection.PageName(cohort, "quality"), Batches: null);
    }

    /// <summary>A recording or a table that follows --report by mistake must not be lost.</summary>
    private static string RequireReplaceable(string page)
    {
        var isHtml = Path.GetExtension(page).StartsWith(".htm", StringComparison.OrdinalIgnoreCase);
        if (File.Exists(page) && !isHtml)
            throw new InputException(page, "--report would replace it with the quality page. Name an .html file.");
        return page;
    }
}
