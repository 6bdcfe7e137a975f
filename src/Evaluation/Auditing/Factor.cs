using System.Globalization;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>Something other than brain activity that each subject has a value of. It has either numbers or categories, null where unknown.</summary>
public sealed record Factor(string Name, IReadOnlyList<double?>? Numbers, IReadOnlyList<string?>? Categories);

/// <summary>A recording as the audit sees it. Its rejected share is known once it is prepared.</summary>
public sealed record AuditedRecording(
    string Subject,
    Diagnosis Diagnosis,
    RecordingSurvey Survey,
    IReadOnlyDictionary<string, string> Columns,
    double? RejectedShare = null
)
{
    public static AuditedRecording Of(DatasetRecording recording) =>
        new(
            recording.Subject,
            recording.Diagnosis,
            recording.Survey,
            recording.Columns,
            (double)recording.Prepared.Summary.Rejected
                / (recording.Prepared.Summary.Rejected + recording.Prepared.Summary.Segments)
        );
}

/// <summary>The factors that the audit tests, one value a subject, in the order that the subjects first appear.</summary>
public static class Factors
{
    public static IReadOnlyList<Factor> Of(IReadOnlyList<AuditedRecording> recordings)
    {
        var subjects = recordings.GroupBy(recording => recording.Subject).ToList();
        Factor Numeric(string name, Func<IEnumerable<AuditedRecording>, double?> value) =>
            new(name, [.. subjects.Select(value)], null);
        var electrodes = recordings
            .SelectMany(recording => Suitability.Scalp(recording.Survey))
            .DistinctBy(channel => channel.Channel.Name)
            .Count();
        var at60 = Mains.Detect(recordings.Select(recording => recording.Survey)) == 60;
        List<Factor> factors =
        [
            Numeric("sample rate", own => own.Average(each => each.Survey.RateHz)),
            Numeric("recording length", own => own.Sum(each => each.Survey.Seconds)),
            Numeric("mains hum", own => own.Average(each => at60 ? each.Survey.Hum60Db : each.Survey.Hum50Db)),
            Numeric("amplitude", own => own.Average(each => each.Survey.Amplitude)),
            new(
                "file format",
                null,
                [
                    .. subjects.Select(own =>
                        string.Join(
                            '+',
                            own.Select(each => each.Survey.Format).Distinct().Order(StringComparer.Ordinal)
                        )
                    ),
                ]
            ),
            Numeric("missing channels", own =>
                own.Average(each =>
                    electrodes
                    - Suitability.Scalp(each.Survey).Count(channel => !channel.Flat && !channel.Channel.MarkedBad)
                )
            ),
            Numeric("rejected share", own => own.Average(each => each.RejectedShare)),
        ];
        foreach (
            var column in recordings
                .SelectMany(recording => recording.Columns.Keys)
                .Distinct()
                .Order(StringComparer.Ordinal)
        )
        {
            var cells = subjects.ConvertAll(own => own.First().Columns.GetValueOrDefault(column));
            var numbers = cells.ConvertAll(cell =>
                double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && double.IsFinite(number)
                    ? number
                    : (double?)null
            );

            // Sites are often numbered, and their numbers have no order.
            var ordered =
                numbers.Count(number => number is not null) == cells.Count(cell => cell is not null)
                && column is not ("site" or "centre" or "center" or "family" or "school" or "device");
            factors.Add(
                ordered
                    ? new Factor(column, numbers, null)
                    : new Factor(column, null, [.. cells.Select(cell => cell?.ToUpperInvariant())])
            );
        }

        return factors.FindAll(factor => factor.Numbers?.Any(number => number is not null) != false);
    }
}
