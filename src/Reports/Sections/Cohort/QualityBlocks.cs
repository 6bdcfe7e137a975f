using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store.Datasets;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Cohort;

/// <summary>How many recordings have mains hum, and which have faulty channels.</summary>
internal static class QualityBlocks
{
    private const int MaxListedRecordings = 50;

    public static IEnumerable<Block> Build(ReportInput input)
    {
        if (input.QualityPage is { } page)
            yield return new Link("The quality page", page, "shows each child's signal, and what was removed from it.");

        var faulty = input.Dataset.Recordings.Where(HasFaultyChannel).ToList();
        var faultSentence =
            faulty.Count == 0
                ? "No channel is flat, clipped or noisy."
                : $"{Count(faulty.Count, "recording")} had a flat, clipped or noisy channel.";
        yield return new Paragraph($"{HumSentence(input)} {faultSentence}");
        if (faulty.Count > 0)
            yield return FaultsTable(faulty, input.Names);
    }

    private static string HumSentence(ReportInput input)
    {
        var humming = input.Dataset.Recordings.Where(HasHum).ToList();
        string CountIn(Diagnosis diagnosis) =>
            $"{humming.Count(recording => recording.Diagnosis == diagnosis)} {input.Labels.Of(diagnosis)}";

        var counts = List(Classes.InOrder.Select(CountIn));
        return $"Mains hum stands {Number(Mains.HumDb)} dB or more above its surroundings in {counts} recordings.";
    }

    private static Table FaultsTable(List<DatasetRecording> faulty, Naming names)
    {
        // They are sorted as shown, since the order of the real names would give anonymised ones away.
        var listed = faulty.OrderBy(names.Recording, StringComparer.Ordinal).Take(MaxListedRecordings);
        List<string[]> rows = [];
        foreach (var recording in listed)
        {
            var flat = ChannelNames(recording, channel => channel.Flat);
            var clipped = ChannelNames(recording, channel => channel.Clipped);
            var noisy = ChannelNames(recording, channel => channel.Noisy);
            rows.Add([names.Recording(recording), flat, clipped, noisy]);
        }

        var caption =
            faulty.Count > MaxListedRecordings
                ? $"Faulty channels, in the first {MaxListedRecordings} of them"
                : "Faulty channels";
        return new Table(caption, ["Recording", "Flat", "Clipped", "Noisy"], rows);
    }

    private static bool HasHum(DatasetRecording recording) =>
        Math.Max(recording.Survey.Hum50Db ?? 0, recording.Survey.Hum60Db ?? 0) >= Mains.HumDb;

    private static bool HasFaultyChannel(DatasetRecording recording) =>
        recording.Survey.Channels.Any(channel => channel.Flat || channel.Clipped || channel.Noisy);

    private static string ChannelNames(DatasetRecording recording, Func<ChannelSurvey, bool> hasFault) =>
        string.Join(' ', recording.Survey.Channels.Where(hasFault).Select(survey => survey.Channel.Name));
}
