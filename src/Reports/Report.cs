using System.Globalization;
using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Quality;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Store;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Reports;

/// <summary>Writes a run's report: one HTML file that opens offline.</summary>
public static class Report
{
    /// <summary>Stores the report and the quality page. This is a run's last unit, so it finishes the run.</summary>
    public static void Store(RunResults results, Lease lease)
    {
        var folder = results.Folder;
        var html = Html(results, anonymise: false, folder.QualityFileName);
        folder.Store.WritePage(folder.QualityName, RunQuality.Html(results, anonymise: false));
        folder.Store.WritePage(folder.ReportName, html);

        var unit = folder.Unit(new Unit(UnitKind.Report).Id);
        unit.WriteResult(lease, new ReportResult(folder.ReportName, Audited: results.Audit is not null));
    }

    /// <param name="qualityPage">
    /// The name of the file beside the report that has <see cref="RunQuality"/>'s page.
    /// </param>
    public static string Html(RunResults results, bool anonymise, string? qualityPage = null)
    {
        var input = new ReportInput(results, anonymise) { QualityPage = qualityPage };
        var run = input.Run;
        var title = $"{Approach(run.Study.Method, input.Study.Model.Descriptor)} on {input.Names.Dataset(run.Dataset)}";

        // A run's id starts with its dataset's name.
        var identity = anonymise ? "An anonymised report" : $"Run {run.Id}";
        var date = run.Created.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var subtitle = $"{identity} · {date} · AdhdEeg {run.Program}";

        return Page.Render(title, subtitle, BuildSections(input));
    }

    /// <summary>A page with the batches of a cohort that has not been trained on.</summary>
    public static string BatchesHtml(string cohort, CohortAudit audit, ClassLabels labels)
    {
        var blocks = BatchSection.OfCohort(audit, labels, nameOf: subject => subject);
        return Page.Render($"Batches of {cohort}", $"AdhdEeg {ProgramVersion.Current}", [new("Batches", [.. blocks])]);
    }

    private static string Approach(string method, ModelDescriptor model)
    {
        if (model.IsOutside)
            return method == model.Name ? "An outside model" : $"The outside model {method}";
        return method == model.Name ? method : $"{method} with {model.Name}";
    }

    internal static IReadOnlyList<Section> BuildSections(ReportInput input) =>
        [
            new("Result", [.. ResultSection.Build(input)]),
            new("Participants", [.. ParticipantsSection.Build(input)]),
            new("Batches", [.. BatchSection.Build(input)]),
            new("Scores", [.. ScoresSection.Build(input)]),
            new("Learning", [.. LearningSection.Build(input)]),
            new("Signals", [.. SignalSection.Build(input)]),
            new("Methods", [.. MethodsSection.Build(input)]),
            new("Checklist", [.. ChecklistSection.Build(input)]),
        ];
}
