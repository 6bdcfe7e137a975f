using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>What the names of a table's columns usually mean.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] Subjects =
    [
        "participantid",
        "subjectid",
        "subject",
        "participant",
        "subjid",
        "subid",
        "subj",
        "sub",
        "patientid",
        "childid",
        "id",
        "subjectno",
        "subjectnumber",
        "subjectcode",
        "code",
        "child",
        "patient",
        "name",
        "filename",
        "file",
        "recording",
    ];

    private static readonly string[] Classes =
    [
        "diagnosis",
        "class",
        "group",
        "label",
        "dx",
        "adhd",
        "isadhd",
        "diagnosticgroup",
        "category",
        "condition",
        "status",
        "target",
    ];

    /// <summary>A name without case, accents, spaces or punctuation.</summary>
    public static string Key(string name) =>
        string.Concat(name.Replace('İ', 'i').Replace('ı', 'i').Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The columns that may name the subject, likeliest first.</summary>
    public static IEnumerable<int> SubjectColumns(IReadOnlyList<string> header, string? chosen) =>
        Find(header, chosen is null ? Subjects : [Key(chosen)]);

    public static IEnumerable<int> FileColumns(IReadOnlyList<string> header) =>
        Find(header, ["filename", "file", "recording", "path"]);

    /// <summary>The columns that may name the class, likeliest first.</summary>
    public static IEnumerable<int> ClassColumns(IReadOnlyList<string> header, string? chosen) =>
        Find(header, chosen is null ? Classes : [Key(chosen)]);

    /// <summary>What to say where a header lacks a column that the study names, or null.</summary>
    public static string? Missing(IReadOnlyList<string> header, string? subjectColumn, string? classColumn)
    {
        string? Lacks(string key, string? chosen) =>
            chosen is null || Find(header, [Key(chosen)]).Any()
                ? null
                : $"it has no column '{chosen}', which {key} names. "
                    + Choices.Advice(chosen, header.Where(name => name != ""));
        return Lacks("cohort.subject_column", subjectColumn) ?? Lacks("cohort.class_column", classColumn);
    }

    /// <summary>Whether a column tells one subject's recordings apart.</summary>
    public static bool IsSitting(string name) =>
        Key(name) is "session" or "ses" or "sessionid" or "task" or "run" or "visit" or "trial" or "epoch";

    public static bool IsSampleNumber(string name) => SampleNumber().IsMatch(Key(name));

    public static bool IsTime(string name) => Time().IsMatch(Key(name));

    /// <summary>Whether a column is of motion, contact quality, band power or the like.</summary>
    public static bool IsSensor(string name) => Sensor().IsMatch(name);

    /// <summary>Whether a column is one that lists of events and logs of trials have.</summary>
    public static bool IsOfEvents(string name) =>
        Key(name) is "onset" or "duration" or "trialtype" or "rt" or "reactiontime" or "responsetime";

    /// <summary>Whether a column counts rows, or says something of the subject. Neither is a channel.</summary>
    public static bool IsBookkeeping(string name) =>
        IsSampleNumber(name)
        || Bookkeeping().IsMatch(Key(name))
        || Subjects.Contains(Key(name))
        || Classes.Contains(Key(name))
        || IsSitting(name);

    private static IEnumerable<int> Find(IReadOnlyList<string> header, string[] keys) =>
        keys.SelectMany(key => Enumerable.Range(0, header.Count).Where(column => Key(header[column]) == key));

    [GeneratedRegex(
        @"^(t|times?|(lsl|unix|local)?timestamps?|zeit|zaman|elapsed(time)?|latency)(in)?(s|secs?"
            + @"|seconds?|ms|msec|milliseconds?|us|min|minutes?|\d+hz)?$|^(s|secs?|seconds|ms|milliseconds)$"
    )]
    private static partial Regex Time();

    [GeneratedRegex(@"^(|index|idx|n|no|nr|row|frame|samples?(index|no|number|nr)?|unnamed\d*)$")]
    private static partial Regex SampleNumber();

    [GeneratedRegex("^(date(time)?|age|sex|gender|site)$")]
    private static partial Regex Bookkeeping();

    [GeneratedRegex(
        @"(?<![a-z])((low|high|mid)?(delta|theta|alpha|beta|gamma)|pow(er)?|psd|attention|meditation"
            + @"|(raw)?cq|eq|hsi|(signal|contact)?quality|imp(edance)?|resistance|battery\w*|validation"
            + @"|pitch|roll|yaw|quat(ernion)?[wxyz]?|mot(ion)?|^[xyz]$"
            + @"|((lin(ear)?)?acc(el|eleration|elerometer)?|gyro|gyroscope|mag|magnetometer)[xyz]?|[ag][xyz])(?![a-z])",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Sensor();
}
