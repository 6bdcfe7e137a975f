using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Recordings.Tests.Cohorts;

/// <summary>A cohort of names alone, since a scan reads no samples.</summary>
internal sealed class MadeCohort : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <summary>Each recording's subject, with + for ADHD and - for a control.</summary>
    public static string Subjects(Cohort cohort) =>
        string.Join(
            ' ',
            cohort.Recordings.Select(recording =>
                $"{recording.Subject}{(recording.Diagnosis == Diagnosis.Adhd ? '+' : '-')}"
            )
        );

    public static string LeftOut(Cohort cohort) =>
        string.Join('|', cohort.Excluded.Select(each => each.Path).Order(StringComparer.Ordinal));

    public void Write(string path, string text) => File.WriteAllText(_folder[$"c/{path}"], text);

    /// <summary>Adds the files, which are parted by |, and scans the cohort.</summary>
    public Cohort Scan(string files, CohortSettings? settings = null)
    {
        foreach (var file in files.Split('|', StringSplitOptions.RemoveEmptyEntries))
            Write(file, "x");
        return CohortScanner.Scan(_folder["c"], settings ?? new CohortSettings(), DataRoots.Anywhere);
    }

    public string Refusal(string files, CohortSettings? settings = null) =>
        Assert.Throws<InputException>(() => Scan(files, settings)).Message;

    public void Dispose() => _folder.Dispose();
}
