using System.Text;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Reports;

/// <summary>A finished run, as the sections of its report read it.</summary>
internal sealed record ReportInput(RunSummary Summary, Naming Names)
{
    public Dataset Dataset => Summary.Run.Dataset;

    /// <summary>The study of the best cell.</summary>
    public Study Study => Summary.Best.Study;

    public StoreFolder Store => Summary.Stored.Folder.Store;

    public Participants Participants => Summary.Stored.Plan.Participants;

    /// <summary>The best cell's folds in the first repeat.</summary>
    public IReadOnlyList<FoldResult> Folds { get; } = Summary.Stored.Folds(Summary.Best.Index, 0);

    public ClassLabels Labels => Dataset.Classes;

    public string ClassOf(bool isAdhd) => isAdhd ? Labels.Adhd : Labels.Control;

    public string NameOf(LabelledScore outcome) => Names.Subject(Participants.Subjects[outcome.Subject].Name);

    public static ReportInput Of(RunResults results, bool anonymise) =>
        new(new RunSummary(results), new Naming(anonymise, results.Plan.Participants.Recordings));
}

/// <summary>Writes a run's report: one HTML file that opens offline.</summary>
public static class Report
{
    /// <summary>Does a run's last unit.</summary>
    public static void Store(RunResults results, Lease lease)
    {
        results.Folder.Store.WriteBytes(
            results.Folder.ReportName,
            Encoding.UTF8.GetBytes(Html(results, anonymise: false))
        );
        results
            .Folder.Unit(new Unit(UnitKind.Report).Id)
            .WriteResult(lease, new { Report = results.Folder.ReportName });
    }

    public static string Html(RunResults results, bool anonymise)
    {
        var findings = ReportInput.Of(results, anonymise);
        var run = findings.Summary.Run;
        var subtitle = Invariant(
            $"{(anonymise ? "An anonymised report" : $"Run {run.Id}")} · {run.Created:yyyy-MM-dd} · AdhdEeg {run.Program}"
        );
        return Page.Render(
            $"{run.Study.Method} with {findings.Study.Model.Name} on {findings.Names.Dataset(run.Dataset)}",
            subtitle,
            SectionsOf(findings)
        );
    }

    internal static IEnumerable<Section> SectionsOf(ReportInput findings) =>
        [
            new("Result", [.. ResultSection.Of(findings)]),
            new("Participants", [.. ParticipantsSection.Of(findings)]),
            new("Scores", [.. ScoreTables.Of(findings), .. ScoreFigures.Of(findings)]),
            new("Learning", [.. LearningSection.Of(findings)]),
            new("Signals", [.. SignalSection.Of(findings)]),
            new("Methods", [.. MethodsSection.Of(findings)]),
        ];
}
