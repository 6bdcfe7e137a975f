using System.CommandLine;
using AdhdEeg.Reports;
using AdhdEeg.Reports.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>report</c>: a run's report, made again from the store.</summary>
internal static class ReportCommand
{
    private static readonly Option<string?> Target = Switches.Out(
        "The file to write. The default is in the run's folder."
    );

    public static Command Create()
    {
        var command = new Command("report", "Writes a finished run's report and quality page again.")
        {
            Switches.Run,
            Target,
            Switches.Anonymise,
            Switches.Store,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var results = Switches.FindRun(parsed, parsed.GetRequiredValue(Switches.Run));
        var anonymise = parsed.GetValue(Switches.Anonymise);
        var run = results.Folder;
        var qualityHtml = RunQuality.Html(results, anonymise);
        string report;
        string quality;
        if (parsed.GetValue(Target) is { } target)
        {
            var qualityName = $"{Path.GetFileNameWithoutExtension(target)}-quality.html";
            report = OutputFiles.Save(target, Report.Html(results, anonymise, qualityName));
            quality = OutputFiles.Save(Path.Join(Path.GetDirectoryName(report), qualityName), qualityHtml);
        }
        else
        {
            var qualityName = anonymise ? "report-anonymised-quality.html" : run.QualityFileName;
            var reportName = anonymise ? "report-anonymised.html" : Path.GetFileName(run.ReportName);
            report = SaveWithRun(run, reportName, Report.Html(results, anonymise, qualityName));
            quality = SaveWithRun(run, qualityName, qualityHtml);
        }

        var paths = new
        {
            Run = run.Id,
            Report = report,
            Quality = quality,
        };
        return new Output(parsed).Show($"Report: {report}\nQuality page: {quality}", paths);
    }

    private static string SaveWithRun(RunFolder run, string fileName, string html)
    {
        var name = $"{run.Name}/{fileName}";
        run.Store.WritePage(name, html);
        return run.Store.PathOf(name);
    }
}
