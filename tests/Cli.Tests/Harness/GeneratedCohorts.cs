using System.Collections.Concurrent;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Generates each cohort once, and gives every test a copy of its own.</summary>
internal static class GeneratedCohorts
{
    private static readonly ConcurrentDictionary<SyntheticOptions, Cohort> Known = [];

    /// <inheritdoc cref="SyntheticCohort.Write"/>
    public static IReadOnlyList<string> Write(string folder, SyntheticOptions options)
    {
        var cohort = Known.GetOrAdd(options, Generate);
        foreach (var (name, bytes) in cohort.Files)
        {
            var file = new FileInfo(Path.Combine(folder, name));
            file.Directory!.Create();
            File.WriteAllBytes(file.FullName, bytes);
        }

        return [.. cohort.Recordings.Select(name => Path.Combine(folder, name))];
    }

    private static Cohort Generate(SyntheticOptions options)
    {
        using var folder = new TempFolder();
        string NameOf(string path) => Path.GetRelativePath(folder.Path, path);

        var recordings = SyntheticCohort.Write(folder.Path, options);
        var files = Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories);
        return new Cohort([.. recordings.Select(NameOf)], files.ToDictionary(NameOf, File.ReadAllBytes));
    }

    private sealed record Cohort(string[] Recordings, Dictionary<string, byte[]> Files);
}
