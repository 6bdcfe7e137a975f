namespace AdhdEeg.Store.Jobs;

/// <summary>One thing that happened to a job.</summary>
public sealed record LogEntry(DateTimeOffset Time, string Text);

/// <summary>What happened to a job during one start by one coordinator.</summary>
public sealed record JobLog(IReadOnlyList<LogEntry> Entries)
{
    private const int MostEntries = 1000;

    /// <summary>Adds an entry. A full log drops its oldest, since a failure comes last.</summary>
    public JobLog With(LogEntry entry) => new([.. Entries.TakeLast(MostEntries - 1), entry]);
}
