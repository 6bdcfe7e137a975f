using System.Globalization;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>Lists the factors that the audit tests.</summary>
public static class Factors
{
    /// <summary>These are often numbered, and their numbers have no order.</summary>
    private static readonly string[] CategoryColumns = ["site", "centre", "center", "family", "school", "device"];

    /// <summary>Each factor has one value a subject, in the order that the subjects first appear.</summary>
    public static IReadOnlyList<Factor> Of(IReadOnlyList<AuditedRecording> recordings)
    {
        var subjects = recordings.GroupBy(recording => recording.Subject).ToList();
        var surveys = recordings.Select(recording => recording.Survey).ToList();
        var electrodes = surveys.SelectMany(Suitability.Scalp).DistinctBy(channel => channel.Channel.Name).Count();
        var mainsIs60Hz = Mains.Detect(surveys) == 60;

        List<Factor> factors =
        [
            Mean("sample rate", recording => recording.Survey.RateHz),
            Total("recording length", recording => recording.Survey.Seconds),
            Mean("mains hum", recording => mainsIs60Hz ? recording.Survey.Hum60Db : recording.Survey.Hum50Db),
            Mean("amplitude", recording => recording.Survey.Amplitude),
            new Factor("file format", Numbers: null, Categories: subjects.ConvertAll(JoinFormats)),
            Mean("missing channels", recording => electrodes - CountUsableElectrodes(recording.Survey)),
            Mean("rejected share", recording => recording.RejectedShare),
        ];

        var columns = recordings.SelectMany(recording => recording.Columns.Keys).Distinct();
        foreach (var column in columns.Order(StringComparer.Ordinal))
        {
            var cells = subjects.ConvertAll(subject => subject.First().Columns.GetValueOrDefault(column));
            factors.Add(FromColumn(column, cells));
        }

        return factors.FindAll(factor => factor.Numbers is null || factor.Numbers.Any(number => number is not null));

        Factor Mean(string name, Func<AuditedRecording, double?> value) =>
            new(name, subjects.ConvertAll(subject => subject.Average(value)), Categories: null);

        Factor Total(string name, Func<AuditedRecording, double?> value) =>
            new(name, subjects.ConvertAll(subject => subject.Sum(value)), Categories: null);
    }

    private static string JoinFormats(IEnumerable<AuditedRecording> recordings)
    {
        var formats = recordings.Select(recording => recording.Survey.Format).Distinct();
        return string.Join('+', formats.Order(StringComparer.Ordinal));
    }

    private static int CountUsableElectrodes(RecordingSurvey survey) =>
        Suitability.Scalp(survey).Count(channel => !channel.Flat && !channel.Channel.MarkedBad);

    private static Factor FromColumn(string column, List<string?> cells)
    {
        var holdsOnlyNumbers = cells.TrueForAll(cell => cell is null || ParseNumber(cell) is not null);
        if (holdsOnlyNumbers && !CategoryColumns.Contains(column))
            return new Factor(column, cells.ConvertAll(ParseNumber), Categories: null);
        return new Factor(column, Numbers: null, cells.ConvertAll(cell => cell?.ToUpperInvariant()));
    }

    private static double? ParseNumber(string? cell)
    {
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
