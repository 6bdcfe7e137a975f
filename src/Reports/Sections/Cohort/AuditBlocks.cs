using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections.Cohort;

/// <summary>The audit, which asks whether a factor such as mains hum tells the classes apart by itself.</summary>
internal static class AuditBlocks
{
    /// <summary>These are drawn whatever the audit finds. Any other factor is drawn only when it is flagged.</summary>
    private static readonly string[] AlwaysDrawn = ["recording length", "mains hum", "amplitude"];

    public static Table FindingsTable(ReportInput input)
    {
        List<string[]> rows = [];
        foreach (var finding in input.Summary.AuditFindings)
        {
            var higherIn = finding.Higher is { } diagnosis ? input.Labels.Of(diagnosis) : Missing;
            var verdict = finding.Flagged ? "flagged" : "";
            rows.Add([Capitalise(finding.Factor), Fixed(finding.Auc, 2), higherIn, PValue(finding.P), verdict]);
        }

        return new Table(
            "Audit: does anything but brain activity separate the groups?",
            ["Factor", "AUC alone", "Higher in", "Holm-adjusted p", ""],
            rows
        );
    }

    /// <summary>Box plots of factors that are numbers. A category, such as the site, has none.</summary>
    public static Figure FactorsFigure(ReportInput input)
    {
        var flagged = input.Summary.AuditFindings.Where(finding => finding.Flagged).Select(finding => finding.Factor);
        var drawn = AlwaysDrawn.Concat(flagged).ToHashSet();

        List<Quantity> quantities = [];
        foreach (var factor in input.Results.AuditedFactors())
        {
            if (factor.Numbers is { } numbers && drawn.Contains(factor.Name))
                quantities.Add(new Quantity(AxisTitle(input, factor.Name), BySubject(input, numbers)));
        }

        return ClassChart.Create(
            name: "audit",
            title: "Audited factors by class",
            caption: $"One point a subject, {BoxPlot.Key}",
            input.Labels,
            quantities
        );
    }

    /// <summary>A factor has one number for each of the dataset's own subjects, in their order.</summary>
    private static List<SubjectValue> BySubject(ReportInput input, IReadOnlyList<double?> numbers)
    {
        List<SubjectValue> values = [];
        foreach (var (index, number) in input.Participants.DatasetSubjects.Zip(numbers))
        {
            var subject = input.Participants.Subjects[index];
            var name = input.Names.Subject(subject.Name);
            values.Add(new SubjectValue(name, Classes.From(subject.IsAdhd), number ?? double.NaN));
        }

        return values;
    }

    /// <summary>A share, a count or a column of the user's labels table has no unit.</summary>
    private static string AxisTitle(ReportInput input, string factor)
    {
        var unit = factor switch
        {
            "sample rate" => "Hz",
            "recording length" => "s",
            "mains hum" or Factors.MusclePower => "dB",
            Factors.BlinkRate => "a minute",
            "amplitude" => input.IsInMicrovolts ? "µV" : "file's unit",
            _ => null,
        };
        return unit is null ? Capitalise(factor) : $"{Capitalise(factor)} ({unit})";
    }
}
