using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>What the children were doing while they were recorded, as far as the cohort's names show.</summary>
public static partial class Tasks
{
    /// <summary>
    /// The task that a path names: BIDS's entity, or usual words such as rest, eyes closed and oddball. Null if it
    /// names none.
    /// </summary>
    public static string? InPath(string path)
    {
        if (Entity().Match(path) is { Success: true } entity)
            return entity.Groups[1].Value.ToLowerInvariant();
        var words = Word().Matches(path).Select(word => UsualName(word.Value)).Distinct().ToList();

        // Resting with the eyes closed is one task, and "task" says nothing beside a task's own name.
        if (words.Count > 1)
            words.RemoveAll(word => word == "task");
        if (words.Count > 1)
            words.RemoveAll(word => word == "rest");
        return words.LastOrDefault();
    }

    /// <summary>A warning where recordings of several tasks are used together, or null.</summary>
    /// <param name="tasks">Each recording's task, or null where it is not known.</param>
    public static string? Pooled(IEnumerable<string?> tasks)
    {
        var counts = tasks
            .OfType<string>()
            .CountBy(task => task, StringComparer.OrdinalIgnoreCase)
            .OrderBy(task => task.Key, StringComparer.Ordinal)
            .ToList();
        if (counts.Count < 2)
            return null;
        var listed = Listing.Some([.. counts.Select(task => $"{task.Key} ({task.Value})")]);
        return $"Recordings of {counts.Count} tasks are pooled: {listed}. cohort.task chooses one.";
    }

    /// <summary>The task of a file, or of a long table's rows.</summary>
    internal static string? Of(string path, RecordingSource source) =>
        source.Rows is { } rows
            ? rows.Keys.FirstOrDefault(key => ColumnNames.Key(key.Key) == "task").Value ?? InPath(path)
            : InPath(path);

    /// <summary>Whether two names mean one task, as EO and eyes-open do.</summary>
    public static bool Same(string? task, string chosen) => task is not null && UsualName(task) == UsualName(chosen);

    private static string UsualName(string word) =>
        ColumnNames.Key(word) switch
        {
            "eo" or "eyeopen" or "eyesopen" or "eyesopened" => "eyes-open",
            "ec" or "eyeclosed" or "eyesclosed" or "eyesclose" => "eyes-closed",
            "resting" or "restingstate" => "rest",
            var other => other,
        };

    [GeneratedRegex(
        @"(?<![\p{L}\d])task-([\p{L}\d]+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft
    )]
    private static partial Regex Entity();

    [GeneratedRegex(
        @"(?<![\p{L}\d])(rest(ing([-_ ]?state)?)?|eyes?[-_ ]?(open(ed)?|closed?)|e[oc]|task\d?"
            + @"|cpt|oddball|go[-_ ]?no[-_ ]?go|n[-_ ]?back|stroop|flanker|sleep)(?![\p{L}\d])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Word();
}
