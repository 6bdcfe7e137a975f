using System.CommandLine;
using System.Text;
using AdhdEeg.Reports;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>report</c>: a run's report, made again from the store.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var run = new Argument<string>("run") { Description = $"A finished run: {Switches.RunNames}." };
        var target = new Option<string?>("--out", "--output", "-o")
        {
            Description = "The file to write. The default is in the run's folder.",
        };
        var command = new Command("report", "Writes a finished run's report again.")
        {
            run,
            target,
            Switches.Anonymise,
            Switches.Store,
        };
        command.SetAction(parsed =>
        {
            var (results, anonymise) = (
                Switches.RunOf(parsed, parsed.GetRequiredValue(run)),
                parsed.GetValue(Switches.Anonymise)
            );
            var (html, store) = (Report.Html(results, anonymise), results.Folder.Store);
            var name = anonymise ? $"runs/{results.Folder.Id}/report-anonymised.html" : results.Folder.ReportName;
            if (parsed.GetValue(target) is null)
                store.WriteBytes(name, Encoding.UTF8.GetBytes(html));
            var path = parsed.GetValue(target) is { } chosen ? Output.Save(chosen, html) : store.PathOf(name);
            return new Output(parsed).Show($"Report: {path}", new { Run = results.Folder.Id, Report = path });
        });
        return command;
    }
}
