using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>What <c>inspect</c> says of a cohort, as text and as JSON.</summary>
/// <param name="lookAlikes">The subjects that may be one child.</param>
internal sealed class CohortDescription(
    InspectedCohort inspected,
    CohortAudit audit,
    IReadOnlyList<(string First, string Second)> lookAlikes
)
{
    private const int MostFaultyListed = 20;

    /// <summary>The path of the quality page, if one was written.</summary>
    public string? QualityPage { get; init; }

    private Cohort Cohort => inspected.Cohort;

    private IReadOnlyList<SurveyedRecording> Kept => inspected.Resolution.Kept;

    private ClassLabels Classes => new(Cohort.Contrast);

    public JobOutcome ToOutcome()
    {
        List<string> warnings = [.. Cohort.Warnings, .. inspected.Resolution.Warnings];
        if (Caveats.LookAlikes(lookAlikes) is { } alike)
            warnings.Add(alike);
        var leftOut = inspected.Excluded.Select(exclusion => $"Left out {exclusion.Path}: {exclusion.Reason}");

        string[] lines =
        [
            .. Overview(),
            .. FaultyChannels(),
            .. AuditFindings(),
            .. BatchDescription.Lines(audit, Classes),
            .. QualityPage is null ? [] : new[] { "", $"Quality page: {QualityPage}" },
        ];
        var json = ReplyText.Json(Json(warnings));
        return new JobOutcome(ExitCode(), string.Join('\n', lines), json) { Warnings = [.. warnings, .. leftOut] };
    }

    /// <summary>Such as "flat C3 C4; noisy O1".</summary>
    private static string DescribeFaults(RecordingSurvey survey)
    {
        var channelsByFault = ChannelFaults.ByChannel(survey).GroupBy(channel => channel.Value, channel => channel.Key);
        return string.Join("; ", channelsByFault.Select(channels => $"{channels.Key} {string.Join(' ', channels)}"));
    }

    private static string[] AuditRow(AuditFinding finding) =>
        [
            finding.Factor,
            ReplyText.Auc(finding.Auc),
            Invariant($"{finding.P:0.0000}"),
            finding.Flagged ? "FLAGGED" : "",
        ];

    private object RecordingJson(SurveyedRecording kept, int index) =>
        new
        {
            kept.Recording.Path,
            kept.Recording.Subject,
            Class = kept.Recording.Diagnosis,
            kept.Recording.Task,
            kept.Survey.Format,
            SampleRate = kept.Survey.RateHz,
            kept.Survey.Seconds,
            kept.Survey.Hum50Db,
            kept.Survey.Hum60Db,
            audit.Artefacts[index]?.BlinksPerMinute,
            audit.Artefacts[index]?.MuscleDb,
            kept.Recording.Columns,
            Faults = ChannelFaults.ByChannel(kept.Survey),
        };

    private int ExitCode()
    {
        if (Kept.Count == 0)
            return ExitCodes.BadInput;
        return inspected.Excluded.Count > 0 ? ExitCodes.RecordingsLeftOut : ExitCodes.Done;
    }

    private (int Adhd, int Controls) CountSubjects()
    {
        var subjects = Kept.Select(kept => kept.Recording).DistinctBy(recording => recording.Subject).ToList();
        var adhd = subjects.Count(subject => subject.Diagnosis == Diagnosis.Adhd);
        return (adhd, subjects.Count - adhd);
    }

    private IEnumerable<string> Overview()
    {
        var (adhd, controls) = CountSubjects();
        yield return $"{Cohort.Root}: {Kept.Count} usable recordings of {Classes.Sizes(adhd, controls)}. "
            + $"{inspected.Excluded.Count} left out.";
        if (Losses.OnPurpose(Cohort.ExcludedOnPurpose) is { } onPurpose)
            yield return onPurpose;
        foreach (var assumption in Cohort.Assumptions)
            yield return assumption;
        if (Cohort.Generated)
            yield return "The data is generated.";

        var kinds = Kept.GroupBy(kept => (kept.Recording.Diagnosis, kept.Survey.Format, kept.Survey.RateHz));
        foreach (var kind in kinds.OrderBy(kind => kind.Key))
            yield return DescribeKind(kind.Key.Diagnosis, [.. kind.Select(kept => kept.Survey)]);
        if (Kept.Count > 0)
            yield return $"A build would use: {inspected.Resolution.Preparation.Describe()}";
    }

    /// <summary>A line for the recordings that share a class, a format and a rate.</summary>
    private string DescribeKind(Diagnosis diagnosis, List<RecordingSurvey> surveys)
    {
        var format = Invariant($"{surveys[0].Format} at {surveys[0].RateHz:G6} Hz");
        var shortest = surveys.Min(survey => survey.Seconds);
        var longest = surveys.Max(survey => survey.Seconds);
        var lengths = Invariant($"{shortest:0}-{longest:0} s");
        var humming = surveys.Count(survey => Mains.Detect([survey]) is not null);
        return $"  {Classes.Of(diagnosis)}: {surveys.Count} x {format}, {lengths}, {humming} with mains hum";
    }

    private List<string> FaultyChannels()
    {
        var faulty = Kept.Where(kept => ChannelFaults.ByChannel(kept.Survey).Count > 0).ToList();
        if (faulty.Count == 0)
            return ["No channel is flat, clipped or noisy."];

        var hint = faulty.Count > MostFaultyListed ? " (--json lists all)" : "";
        List<string> lines = ["", $"Faulty channels, in {faulty.Count} recordings{hint}:"];
        foreach (var kept in faulty.Take(MostFaultyListed))
            lines.Add($"  {kept.Recording.Path}: {DescribeFaults(kept.Survey)}");
        return lines;
    }

    private IEnumerable<string> AuditFindings()
    {
        if (audit.Findings.Count == 0)
            return ["The audit needs both classes."];

        string[] header = ["audit", "AUC", "p (Holm)", ""];
        var table = ReplyText.Table([header, .. audit.Findings.Select(AuditRow)]);
        var columns = TableColumn.All([.. Kept.Select(kept => kept.Recording.Columns)]);
        var flags = Caveats.AuditFlags(audit.Findings, Classes, columns);
        return ["", table, .. flags];
    }

    private object Json(List<string> warnings)
    {
        var (adhd, controls) = CountSubjects();
        var copies = Copies.Find([.. Kept.Select(kept => kept.Survey)]);
        return new
        {
            Subjects = adhd + controls,
            Recordings = Kept.Count,
            Classes = new { Adhd = adhd, Control = controls },
            inspected.Excluded,
            Cohort.ExcludedOnPurpose,
            Audit = audit.Findings,
            audit.Batches,
            inspected.Resolution.Preparation,
            Copies = copies.Select(indexes => indexes.Select(index => Kept[index].Recording.Path)),
            LookAlikes = lookAlikes.Select(pair => new[] { pair.First, pair.Second }),
            Cohort.Contrast,
            Cohort.Assumptions,
            warnings,
            Cohort.Generated,
            Report = QualityPage,
            Details = Kept.Select(RecordingJson),
        };
    }
}
