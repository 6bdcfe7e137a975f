using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>The order in which a cohort's subjects were recorded, as well as it is known.</summary>
/// <param name="Source"><see cref="ByNames"/>, <see cref="ByAcquisition"/>, or the name of a column.</param>
/// <param name="Subjects">Their names, earliest first. One whose cell of the column is blank is not here.</param>
public sealed record RecordingOrder(string Source, IReadOnlyList<string> Subjects)
{
    public const string ByNames = "subject names";
    public const string ByAcquisition = "acquisition time";

    /// <summary>A subject's place is that of their first recording, and names decide a tie.</summary>
    public static RecordingOrder Of(IReadOnlyList<AuditedRecording> recordings, EvaluateSettings settings)
    {
        if (OrderColumn.NameIn(settings) is { } name)
        {
            var column = new TableColumn(name, recordings.Select(recording => recording.Columns));
            return ByRank(name, recordings, OrderColumn.Ranks(column));
        }

        var times = recordings.Select(recording => recording.AcquisitionRank).ToList();
        if (settings.OrderBy is null && times.TrueForAll(rank => rank is not null))
            return ByRank(ByAcquisition, recordings, times);
        return ByRank(ByNames, recordings, times.ConvertAll(_ => (int?)0));
    }

    private static RecordingOrder ByRank(string source, IReadOnlyList<AuditedRecording> recordings, List<int?> ranks)
    {
        var ordered = recordings
            .Zip(ranks, (recording, rank) => (recording.Subject, Rank: rank))
            .Where(entry => entry.Rank is not null)
            .OrderByName(entry => entry.Subject)
            .OrderBy(entry => entry.Rank);
        return new RecordingOrder(source, [.. ordered.Select(entry => entry.Subject).Distinct()]);
    }
}
