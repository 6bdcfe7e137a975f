using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>Lists the factors that the audit tests.</summary>
public static class Factors
{
    /// <summary>The name of the factor that holds each subject's batch, whether it was found or named.</summary>
    public const string Batch = "batch";

    /// <summary>The name of the factor of batches that were found beside named ones.</summary>
    public const string HiddenBatch = "hidden batch";

    public const string BlinkRate = "blink rate";
    public const string MusclePower = "muscle power";

    /// <summary>Each factor has one value a subject, in the order that the subjects first appear.</summary>
    public static IReadOnlyList<Factor> Of(
        IReadOnlyList<AuditedRecording> recordings,
        EvaluateSettings settings,
        BatchFindings? batches
    )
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
            Mean(BlinkRate, recording => recording.Artefacts?.BlinksPerMinute),
            Mean(MusclePower, recording => recording.Artefacts?.MuscleDb),
            Mean("removed components", recording => recording.RemovedComponents),
        ];

        var columns = TableColumn.All(subjects.ConvertAll(subject => subject.First().Columns));

        // An outcome follows from the diagnosis, so it is meant to separate the classes.
        columns.RemoveAll(column => settings.Outcomes.Contains(column.Name, StringComparer.OrdinalIgnoreCase));
        if (batches is { Groups.Count: > 0 })
        {
            factors.Add(OfBatches(Batch, batches.Groups));
            columns.RemoveAll(column => column.Name == batches.Column);
        }

        if (batches is { Hidden.Count: > 0 })
            factors.Add(OfBatches(HiddenBatch, batches.Hidden));

        // The table may have a column of batches that the study does not name, beside those that were found.
        var hasBatches = factors.Exists(factor => factor.Name == Batch);
        foreach (var column in columns)
            factors.Add(FromColumn(hasBatches && column.Name == Batch ? "the column batch" : column.Name, column));

        return factors.FindAll(factor => factor.Numbers is null || factor.Numbers.Any(number => number is not null));

        Factor OfBatches(string name, IReadOnlyList<Batch> groups)
        {
            var batchOf = Batches.Batch.BySubject(groups);
            return new Factor(
                name,
                Numbers: null,
                subjects.ConvertAll(subject => batchOf.GetValueOrDefault(subject.Key))
            );
        }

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

    private static Factor FromColumn(string name, TableColumn column) =>
        column.IsQuantity
            ? new Factor(name, column.Numbers, Categories: null)
            : new Factor(name, Numbers: null, column.Categories);
}
