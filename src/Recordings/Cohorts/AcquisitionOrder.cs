using System.Globalization;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Ranks a cohort's recordings by when they were made. The times come from BIDS's tables of scans or sessions, or else
/// from the files' headers, and are not kept.
/// </summary>
internal sealed class AcquisitionOrder(IReadOnlyList<CohortFile> files, DataRoots roots)
{
    private const string TimeColumn = "acqtime";

    private readonly ILookup<string, CohortFile> _tablesByFolder = files
        .Where(file => file.Has("_scans.tsv") || file.Has("_sessions.tsv"))
        .ToLookup(file => file.Folder);
    private readonly Dictionary<CohortFile, SmallTable?> _tables = [];

    /// <summary>The recordings with their ranks, or as they are where the cohort gives no times.</summary>
    public List<CohortRecording> Rank(List<CohortRecording> recordings)
    {
        var times = TimesOfAll(recordings, InBidsTable)
            ?? TimesOfAll(recordings, recording => InputFile.Use(recording.Source, roots, StartTimes.Read));
        if (times is null)
            return recordings;

        var ascending = times.Distinct().Order().ToList();
        return
        [
            .. recordings.Zip(times, (recording, time) =>
                recording with
                {
                    AcquisitionRank = ascending.BinarySearch(time) + 1,
                }
            ),
        ];
    }

    /// <summary>
    /// Null unless every recording has a time. Times of only a day or two are those of an export or of anonymisation.
    /// </summary>
    private static List<DateTime>? TimesOfAll(List<CohortRecording> recordings, Func<CohortRecording, DateTime?> timeOf)
    {
        const int FewestDays = 3;

        var times = new List<DateTime>();
        foreach (var recording in recordings)
        {
            if (TryRead(recording, timeOf) is not { } time)
                return null;
            times.Add(time);
        }

        return times.DistinctBy(time => time.Date).Count() >= FewestDays ? times : null;
    }

    private static DateTime? TryRead(CohortRecording recording, Func<CohortRecording, DateTime?> timeOf)
    {
        try
        {
            return timeOf(recording);
        }
        catch (InputException)
        {
            // The survey says what is wrong with a file.
            return null;
        }
    }

    /// <summary>The time in the nearest table above the recording that lists its file or its session.</summary>
    private DateTime? InBidsTable(CohortRecording recording)
    {
        var steps = recording.Path.Split('/');
        for (var depth = steps.Length - 1; depth >= 0; depth--)
        {
            foreach (var table in _tablesByFolder[string.Join('/', steps[..depth])])
            {
                if (InTable(table, steps[depth..]) is { } time)
                    return time;
            }
        }

        return null;
    }

    /// <summary>The time of the recording whose path from the table's folder has these steps.</summary>
    private DateTime? InTable(CohortFile file, string[] steps)
    {
        if (Read(file) is not { } table)
            return null;

        // A table may list a BrainVision recording by any of its three files.
        var stem = InputFile.StemOf(steps[^1]);
        var row = table.Rows.FirstOrDefault(row =>
            InputFile.StemOf(table.Cell(row, "filename")) == stem || table.Cell(row, "sessionid") == steps[0]
        );
        var cell = row is null ? "" : table.Cell(row, TimeColumn);
        string[] formats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd"];
        var style = DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(cell, formats, CultureInfo.InvariantCulture, style, out var time) ? time : null;
    }

    /// <summary>Reads each table once, since it lists all of a subject's recordings.</summary>
    private SmallTable? Read(CohortFile file)
    {
        if (!_tables.TryGetValue(file, out var table))
        {
            table = SmallTable.Read(file.Source, roots, row => row.Any(name => ColumnNames.Key(name) == TimeColumn));
            _tables[file] = table;
        }

        return table;
    }
}
