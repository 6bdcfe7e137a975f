namespace AdhdEeg.Studies.Tests;

/// <summary>The project's own docs and sources, for the tests that keep them in step with the tables.</summary>
internal static class Repository
{
    public static string SourceFolder { get; } = Path.Combine(TestEnvironment.RepositoryRoot, "src");

    /// <summary>The names in the first column of every table under a heading of docs/studies.md.</summary>
    public static List<string> DocumentedUnder(string heading)
    {
        var lines = File.ReadLines(Path.Combine(TestEnvironment.RepositoryRoot, "docs", "studies.md"));
        var section = lines.SkipWhile(line => line != $"## {heading}").Skip(1).TakeWhile(line => !line.StartsWith('#'));
        var rows = section.Where(line => line.StartsWith("| `", StringComparison.Ordinal));
        return [.. rows.SelectMany(row => row.Split('|')[1].Split(',')).Select(name => name.Trim(' ', '`'))];
    }

    /// <summary>The hand-written C# files, by their paths under <see cref="SourceFolder"/>.</summary>
    public static IEnumerable<string> SourceFiles() =>
        Directory
            .EnumerateFiles(SourceFolder, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(SourceFolder, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("obj" or "bin"));
}
