using System.CommandLine;
using System.Text;
using AdhdEeg.Reports;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>report</c>: a run's report, made again from the store.</summary>
internal static class ReportCommand
{
    private static readonly Option<string?> Target = Switches.Out(
        "The file to write. The default is in the run's folder."
    );

    public static Command Create()
    {
        var command = new Command("report", "Writes a finished run's report again.")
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
        var html = Report.Html(results, anonymise);
        var target = parsed.GetValue(Target);
        var path = target is null ? SaveWithRun(results.Folder, html, anonymise) : OutputFiles.Save(target, html);
        return new Output(parsed).Show($"Report: {path}", new { Run = results.Folder.Id, Report = path });
    }

    private static string SaveWithRun(RunFolder run, string html, bool isAnonymised)
    {
        var name = isAnonymised ? $"runs/{run.Id}/report-anonymised.html" : run.ReportName;
        run.Store.WriteBytes(name, Encoding.UTF8.GetBytes(html));
        return run.Store.PathOf(name);
    }
}
