using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>Who was analysed, who was not, the recordings' quality and the audit.</summary>
internal static class ParticipantsSection
{
    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var (dataset, names) = (findings.Dataset, findings.Names);
        yield return new Table(
            "What was kept and dropped",
            [
                "Class",
                "Subjects",
                "Recordings",
                "Segments kept",
                "Rejected",
                "Marked bad (s)",
                "Channels interpolated",
                "Recordings left out",
            ],
            [
                .. ClassTally
                    .Of(dataset)
                    .Select(tally =>
                        (string[])
                            [
                                tally.Class,
                                .. new double[]
                                {
                                    tally.Subjects,
                                    tally.Recordings,
                                    tally.Segments,
                                    tally.Rejected,
                                    Math.Round(tally.BadSeconds),
                                    tally.InterpolatedChannels,
                                    tally.Excluded,
                                }.Select(Number),
                            ]
                    ),
            ]
        );
        yield return new Paragraph($"{dataset.Preparation.Describe()}. {string.Join(' ', dataset.Assumptions)}");
        var warnings = dataset.Warnings.Concat(
            findings.Summary.Run.TestDataset?.Warnings.Select(warning => $"Test cohort: {warning}") ?? []
        );
        foreach (var warning in names.IsAnonymous ? [] : warnings)
            yield return new Paragraph(warning, "note");
        if (
            dataset.Excluded.Concat(findings.Summary.Run.TestDataset?.Excluded ?? []).Select(names.Exclusion).ToList()
            is [_, ..] excluded
        )
            yield return new Table(
                "Recordings left out",
                ["Recording", "Class", "Reason"],
                [
                    .. excluded.Select(each =>
                        (string[])
                            [
                                each.Path,
                                each.Diagnosis is { } own ? findings.Labels.Of(own) : Missing,
                                Capital(each.Reason),
                            ]
                    ),
                ]
            );
        foreach (var block in Quality(findings).Concat(Audited(findings)))
            yield return block;
    }

    private static IEnumerable<Block> Quality(ReportInput findings)
    {
        var recordings = findings.Dataset.Recordings;
        static string Faulty(DatasetRecording recording, Func<ChannelSurvey, bool> fault) =>
            string.Join(' ', recording.Survey.Channels.Where(fault).Select(channel => channel.Channel.Name));
        List<IReadOnlyList<string>> faults =
        [
            .. recordings
                .Select(recording =>
                    (string[])
                        [
                            findings.Names.Recording(recording),
                            Faulty(recording, channel => channel.Flat),
                            Faulty(recording, channel => channel.Clipped),
                            Faulty(recording, channel => channel.Noisy),
                        ]
                )
                .Where(row => row.Skip(1).Any(cell => cell != ""))
                .OrderBy(row => row[0], StringComparer.Ordinal),
        ];
        var humming = Classes.Select(own =>
            $"{recordings.Count(each => each.Diagnosis == own && Math.Max(each.Survey.Hum50Db ?? 0, each.Survey.Hum60Db ?? 0) >= Mains.HumDb)} {findings.Labels.Of(own)}"
        );
        yield return new Paragraph(
            $"Mains hum stands {Number(Mains.HumDb)} dB or more above its surroundings in {List(humming)} recordings. "
                + (
                    faults.Count == 0
                        ? "No channel is flat, clipped or noisy."
                        : $"{Count(faults.Count, "recording")} had a flat, clipped or noisy channel."
                )
        );
        if (faults.Count > 0)
            yield return new Table(
                faults.Count > 50 ? "Faulty channels, in the first 50 of them" : "Faulty channels",
                ["Recording", "Flat", "Clipped", "Noisy"],
                [.. faults.Take(50)]
            );
    }

    private static IEnumerable<Block> Audited(ReportInput findings)
    {
        yield return new Table(
            "Audit: does anything but brain activity separate the groups?",
            ["Factor", "AUC alone", "Higher in", "Holm-adjusted p", ""],
            [
                .. findings.Summary.AuditFindings.Select(each =>
                    (string[])
                        [
                            Capital(each.Factor),
                            Fixed(each.Auc, 2),
                            each.Higher is { } own ? findings.Labels.Of(own) : Missing,
                            PValue(each.P),
                            each.Flagged ? "flagged" : "",
                        ]
                ),
            ]
        );

        var units = new Dictionary<string, string>
        {
            ["sample rate"] = " (Hz)",
            ["recording length"] = " (s)",
            ["mains hum"] = " (dB)",
            ["amplitude"] = $" ({SignalSample.UnitOf(findings.Dataset)})",
        };
        var subjects = findings
            .Participants.DatasetSubjects.Select(subject => findings.Participants.Subjects[subject])
            .ToList();
        var shown = Factors
            .Of([.. findings.Dataset.Recordings.Select(AuditedRecording.Of)])
            .Where(factor =>
                factor.Numbers is not null
                && (
                    factor.Name is "recording length" or "mains hum" or "amplitude"
                    || findings.Summary.AuditFindings.Any(finding => finding.Flagged && finding.Factor == factor.Name)
                )
            );
        List<(string Title, IReadOnlyList<ClassValue> Values)> panels =
        [
            .. shown.Select(factor =>
                (
                    Capital(factor.Name) + units.GetValueOrDefault(factor.Name),
                    (IReadOnlyList<ClassValue>)
                        [
                            .. subjects.Zip(factor.Numbers!, (subject, value) =>
                                new ClassValue(
                                    findings.Names.Subject(subject.Name),
                                    subject.IsAdhd ? Diagnosis.Adhd : Diagnosis.Control,
                                    value ?? double.NaN
                                )
                            ),
                        ]
                )
            ),
        ];
        yield return ClassChart.Figure(
            "audit",
            "Audited factors by class",
            "One point a subject, with the median and quartiles.",
            findings.Labels,
            panels
        );
    }
}
