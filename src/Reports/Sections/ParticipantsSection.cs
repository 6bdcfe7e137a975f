using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections.Cohort;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections;

/// <summary>Who was analysed, who was not, the recordings' quality and the audit.</summary>
internal static class ParticipantsSection
{
    private static readonly string[] TallyHeader =
    [
        "Class",
        "Subjects",
        "Recordings",
        "Segments kept",
        "Rejected",
        "Marked bad (s)",
        "Channels interpolated",
        "Components removed",
        "Recordings left out",
    ];

    public static IEnumerable<Block> Build(ReportInput input)
    {
        var dataset = input.Dataset;
        yield return ParticipantsTable.Build(input);
        yield return FlowFigure.Build(dataset, name: "flow", title: "From recordings to subjects");
        if (input.Run.TestDataset is { } testCohort)
            yield return FlowFigure.Build(testCohort, name: "test-flow", title: "From recordings to the test cohort");

        yield return new Table("What was kept and dropped", TallyHeader, [.. ClassTally.Of(dataset).Select(TallyRow)]);
        yield return new Paragraph($"{dataset.Preparation.Describe()}. {string.Join(' ', dataset.Assumptions)}");

        // A warning may quote a file's name.
        if (!input.Names.IsAnonymous)
        {
            foreach (var warning in Warnings(input.Run))
                yield return new Paragraph(warning, ParagraphStyle.Note);
        }

        List<Exclusion> excluded = [.. dataset.Excluded, .. input.Run.TestDataset?.Excluded ?? []];
        if (excluded.Count > 0)
            yield return ExclusionsTable(input, excluded);

        foreach (var block in QualityBlocks.Build(input))
            yield return block;
        yield return AuditBlocks.FindingsTable(input);
        yield return AuditBlocks.FactorsFigure(input);
    }

    private static string[] TallyRow(ClassTally tally) =>
        [
            tally.Class,
            Number(tally.Subjects),
            Number(tally.Recordings),
            Number(tally.Segments),
            Number(tally.Rejected),
            Number(Math.Round(tally.BadSeconds)),
            Number(tally.InterpolatedChannels),
            Number(tally.RemovedComponents),
            Number(tally.Excluded),
        ];

    private static IEnumerable<string> Warnings(Run run)
    {
        var ofTestCohort = run.TestDataset?.Warnings ?? [];
        return run.Dataset.Warnings.Concat(ofTestCohort.Select(warning => $"Test cohort: {warning}"));
    }

    private static Table ExclusionsTable(ReportInput input, List<Exclusion> excluded)
    {
        List<string[]> rows = [];
        foreach (var (index, exclusion) in excluded.Index())
        {
            var shown = input.Names.Exclusion(exclusion, index);
            var className = shown.Diagnosis is { } diagnosis ? input.Labels.Of(diagnosis) : Missing;
            rows.Add([shown.Path, className, Capitalise(shown.Reason)]);
        }

        return new Table("Recordings left out", ["Recording", "Class", "Reason"], rows);
    }
}
