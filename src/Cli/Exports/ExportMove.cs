using AdhdEeg.Store.Exports;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli.Exports;

/// <summary>Moves a finished export into the user's folder, as its plan says.</summary>
/// <param name="source">The folder that holds the new export and nothing else.</param>
/// <param name="folder">The full path of the user's folder.</param>
internal sealed class ExportMove(string source, string folder, ExportPlan plan)
{
    /// <returns>What the user should be warned of.</returns>
    public List<string> Run()
    {
        var aside = FreeAsideFolder();
        foreach (var name in plan.InTheWay)
            Move(PathOf(name), Path.Join(aside, name));

        // If the move is cut short, the next export must know both the old files and the new ones.
        ExportList.Write(folder, [.. plan.Earlier, plan.Incoming]);
        foreach (var name in plan.Incoming.Files.Keys)
            Move(Path.Join(source, name), PathOf(name));
        DeleteOutdated();

        var exports = plan.Afterwards();
        ExportList.Write(folder, exports);
        return [.. Warnings(aside, exports)];
    }

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        if (Directory.Exists(from))
            Directory.Move(from, to);
        else
            File.Move(from, to, overwrite: true);
    }

    private static string Some(List<string> names) => Prose.FirstAndOthers(names[0], names.Count, "file");

    private string PathOf(string name) => Path.Join(folder, name);

    private string FreeAsideFolder()
    {
        var number = 1;
        while (Path.Exists(PathOf($"replaced-{number}")))
            number++;
        return PathOf($"replaced-{number}");
    }

    private void DeleteOutdated()
    {
        foreach (var name in plan.ToDelete)
            File.Delete(PathOf(name));

        foreach (var parent in plan.ToDelete.Select(Path.GetDirectoryName).Distinct())
            DeleteIfEmpty(parent);
    }

    /// <summary>Also deletes the folders above it that this leaves empty. A link is the user's own.</summary>
    private void DeleteIfEmpty(string? name)
    {
        if (string.IsNullOrEmpty(name))
            return;

        var directory = new DirectoryInfo(PathOf(name));
        if (!directory.Exists || directory.LinkTarget is not null || directory.EnumerateFileSystemInfos().Any())
            return;
        directory.Delete();
        DeleteIfEmpty(Path.GetDirectoryName(name));
    }

    private IEnumerable<string> Warnings(string aside, List<ExportRecord> exports)
    {
        if (plan.InTheWay.Count > 0)
            yield return $"The export would have replaced {Some(plan.InTheWay)}. What was there is now in {aside}.";
        if (plan.ToDelete.Count > 0)
            yield return $"The earlier export is outdated, so its {Some(plan.ToDelete)} had to go.";
        if (exports.Find(export => export.Digest != plan.Incoming.Digest) is { } ofOtherData)
            yield return $"{folder} also holds an export of other data: {Some([.. ofOtherData.Files.Keys])}.";
        if (plan.Incoming.Anonymised && FindNamedFile(exports) is { } named)
            yield return $"{folder} also holds files that may not be anonymised, such as {named}.";
    }

    /// <summary>Any file that is not of an anonymised export. Hidden files and folders are passed over.</summary>
    private string? FindNamedFile(List<ExportRecord> exports)
    {
        var anonymised = exports.Where(export => export.Anonymised).SelectMany(export => export.Files.Keys);
        var safe = anonymised.Append(ExportList.FileName).ToHashSet();
        var paths = Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
        return paths.Select(path => ExportRecord.NameWithin(folder, path)).FirstOrDefault(name => !safe.Contains(name));
    }
}
