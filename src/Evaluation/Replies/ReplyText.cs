using System.Text.Json;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Replies;

/// <summary>How commands write their figures, tables and JSON.</summary>
public static class ReplyText
{
    /// <summary>Stands for a figure that is not defined.</summary>
    private const string Missing = "-";

    public static JsonElement Json<T>(T value) => JsonSerializer.SerializeToElement(value, StoreJson.Options);

    /// <summary>A success, as text for people and as JSON for programs.</summary>
    public static JobOutcome Done<T>(string text, T json) => new(ExitCodes.Done, text, Json(json));

    public static string Size(double bytes) =>
        bytes switch
        {
            >= 1e9 => Invariant($"{bytes / 1e9:0.00} GB"),
            >= 1e6 => Invariant($"{bytes / 1e6:0.0} MB"),
            _ => Invariant($"{bytes / 1e3:0} kB"),
        };

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds switch
        {
            < 90 => Invariant($"{Math.Ceiling(time.TotalSeconds)} s"),
            < 90 * 60 => Invariant($"{time.TotalMinutes:0} min"),
            _ => Invariant($"{time.TotalHours:0.0} h"),
        };

    /// <summary>Masks control codes, with which a file's name or a label could steer a terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter));

    public static string Warning(string warning) => $"Warning: {warning}";

    /// <summary>Rows as lines, with each column padded to its widest cell.</summary>
    public static string Table(IEnumerable<IReadOnlyList<string>> rows)
    {
        var table = rows.ToList();
        var widths = new Dictionary<int, int>();
        foreach (var (column, cell) in table.SelectMany(row => row.Index()))
            widths[column] = Math.Max(widths.GetValueOrDefault(column), cell.Length);

        string Line(IReadOnlyList<string> row)
        {
            var cells = row.Select((cell, column) => cell.PadRight(widths[column]));
            return string.Join("  ", cells).TrimEnd();
        }

        return string.Join('\n', table.Select(Line));
    }

    public static string Percent(double? share) => share is null ? Missing : Invariant($"{100 * share:0.0} %");

    /// <summary>An accuracy with its interval, and any folds that failed.</summary>
    public static string Accuracy(Score score)
    {
        var interval = score.AccuracyInterval;
        var figure = Invariant($"{Percent(score.Accuracy)} ({100 * interval.Low:0.0}-{100 * interval.High:0.0})");
        return score.Trouble is { } trouble ? $"{figure}, {trouble}" : figure;
    }

    /// <summary>A score by subject as a sentence, which says whom it is of.</summary>
    public static string Headline(Score score)
    {
        var whom = score.Protocol switch
        {
            Protocols.TestCohort => $"the separate test cohort of {score.N}",
            Protocols.AcrossBatches => $"{score.N} children of unseen batches",
            _ => $"{score.N} unseen children",
        };
        var auc = score.Auc is null ? "" : $", AUC {Auc(score.Auc)}";
        return $"On {whom}: {Accuracy(score)}{auc}.";
    }

    public static string Auc(double? auc) => auc is null ? Missing : Invariant($"{auc:0.000}");

    public static string Auc(double? auc, Interval? interval) =>
        interval is null ? Auc(auc) : Invariant($"{Auc(auc)} ({interval.Low:0.00}-{interval.High:0.00})");
}
