using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>What <c>inspect</c> says of one recording, as text and as JSON.</summary>
/// <param name="assumptions">What had to be assumed to read it.</param>
/// <param name="problem">Why a build would leave it out, or null.</param>
internal sealed class RecordingDescription(
    string path,
    RecordingHeader header,
    RecordingSurvey survey,
    List<string> assumptions,
    string? problem
)
{
    private const int MostMarkersListed = 20;

    /// <summary>The commonest markers, with how often each occurs.</summary>
    private readonly Dictionary<string, int> _markers = header
        .Annotations.CountBy(annotation => annotation.Text)
        .OrderByDescending(marker => marker.Value)
        .Take(MostMarkersListed)
        .ToDictionary();

    public static RecordingDescription Read(string path, Study study, ErrandContext context)
    {
        var assumptions = new List<string>();
        var source = CohortScanner.SourceOf(path, study.Cohort, context.Roots, assumptions);
        using var recording = RecordingFiles.Open(source, context.Roots);
        var survey = Surveyor.Survey(recording, context.Cancellation);
        var problem = Suitability.Problem(survey, study.Prepare);
        return new RecordingDescription(path, recording.Header, survey, assumptions, problem);
    }

    public JobOutcome ToOutcome()
    {
        var warnings = header.Warnings.Select(warning => $"{path}: {warning}");
        return new JobOutcome(ExitCodes.Done, Text(), ReplyText.Json(Json())) { Warnings = [.. warnings] };
    }

    private static string[] ChannelRow(ChannelSurvey surveyed) =>
        [
            surveyed.Channel.Label,
            surveyed.Channel.Electrode ?? "-",
            surveyed.Channel.Kind.ToString().ToLowerInvariant(),
            Invariant($"{surveyed.Channel.RateHz:G6}"),
            Invariant($"{surveyed.Channel.Samples}"),
            Invariant($"{surveyed.Mean:G5}"),
            Invariant($"{surveyed.Sd:G5}"),
            surveyed.Channel.InMicrovolts ? "µV" : "as stored",
            ChannelFaults.Describe(surveyed),
        ];

    private static object ChannelJson(ChannelSurvey surveyed) =>
        new
        {
            surveyed.Channel.Label,
            Electrode = ElectrodeNames.Resolve(surveyed.Channel.Electrode ?? ""),
            surveyed.Channel.Name,
            surveyed.Channel.Kind,
            surveyed.Mean,
            surveyed.Sd,
            SampleRate = surveyed.Channel.RateHz,
            surveyed.Channel.Samples,
            surveyed.Channel.InMicrovolts,
            surveyed.Channel.MarkedBad,
            surveyed.Flat,
            surveyed.Clipped,
            surveyed.Noisy,
            surveyed.NonFinite,
        };

    private string Text()
    {
        List<string> lines = [Overview(), .. assumptions];
        if (Mains.Detect([survey]) is { } mainsHz)
        {
            var humDb = mainsHz == 50 ? survey.Hum50Db : survey.Hum60Db;
            lines.Add(Invariant($"It hums at {mainsHz} Hz, {humDb:0} dB above the power beside it."));
        }

        if (_markers.Count > 0)
        {
            var counts = _markers.Select(marker => $"'{marker.Key}' x {marker.Value}");
            lines.Add($"Markers: {string.Join(", ", counts)}");
        }

        if (problem is not null)
            lines.Add($"A build would leave it out: {problem}");

        string[] columns = ["label", "electrode", "kind", "Hz", "samples", "mean", "sd", "unit", ""];
        lines.Add("");
        lines.Add(ReplyText.Table([columns, .. survey.Channels.Select(ChannelRow)]));
        return string.Join('\n', lines);
    }

    private string Overview()
    {
        var length = Invariant($"{header.Samples:N0} samples at {header.RateHz:G6} Hz ({header.Seconds:0.##} s)");
        return $"{path}: {header.Format}, {header.Channels.Count} channels, {length}, "
            + $"{Prose.Count(header.Annotations.Count, "marker")}, {Prose.Count(header.BreakSeconds.Count, "gap")}.";
    }

    private object Json() =>
        new
        {
            header.Format,
            SampleRate = header.RateHz,
            header.Samples,
            Annotations = header.Annotations.Count,
            header.Warnings,
            Channels = survey.Channels.Select(ChannelJson),
            Gaps = header.BreakSeconds,
            Markers = _markers,
            survey.Hum50Db,
            survey.Hum60Db,
            assumptions,
            problem,
        };
}
