namespace AdhdEeg.Recordings.Formats;

/// <summary>One recording in a table that holds many.</summary>
/// <param name="Subject">Its subject, as written.</param>
/// <param name="Class">Its class, as written, or null where the table has none for it.</param>
/// <param name="Rows">Its rows, for <see cref="RecordingSource.Rows"/>. Their keys include any session, task or run.</param>
public sealed record TableRecording(string Subject, string? Class, TableRows Rows);

/// <summary>A CSV or TSV file with one sample a row and a column that names the subject.</summary>
public static class LongTable
{
    /// <summary>The recordings in order of first row, or null if the file is not such a table.</summary>
    public static IReadOnlyList<TableRecording>? Scan(RecordingSource source, DataRoots roots, string? subjectColumn = null, string? classColumn = null) =>
        throw new NotSupportedException();
}
