using System.IO.Compression;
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

    public static string Paths(Cohort cohort) =>
        string.Join('|', cohort.Recordings.Select(each => each.Path).Order(StringComparer.Ordinal));

    /// <summary>Where a file of the cohort is on disk.</summary>
    public string this[string path] => _folder[$"c/{path}"];

    /// <summary>Writes a text file, and packs it if its name ends in .gz.</summary>
    public void Write(string path, string text)
    {
        using var file = File.Create(this[path]);
        var isPacked = path.EndsWith(".gz", StringComparison.Ordinal);
        using var writer = new StreamWriter(isPacked ? new GZipStream(file, CompressionLevel.Fastest) : file);
        writer.Write(text);
    }

    /// <summary>Packs the cohort's files into one zip archive, and scans that.</summary>
    public Cohort ScanZipped()
    {
        ZipFile.CreateFromDirectory(_folder["c"], _folder["c.zip"]);
        return CohortScanner.Scan(_folder["c.zip"], new CohortSettings(), DataRoots.Anywhere);
    }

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
