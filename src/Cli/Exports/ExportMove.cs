using System.IO.Hashing;
using AdhdEeg.Store.Exports;
using AdhdEeg.Studies;

namespace AdhdEeg.Cli.Exports;

/// <summary>
/// Moves a finished export into the user's folder. It deletes what is outdated of an earlier export there. Any other
/// file that is in its way is kept.
/// </summary>
/// <param name="staging">The folder that holds the new export and nothing else.</param>
/// <param name="folder">The full path of the user's folder.</param>
internal sealed class ExportMove(string staging, string folder)
{
    private readonly List<string> _setAside = [];

    /// <summary>The first folder of replaced-1, replaced-2 and so on that is not there yet.</summary>
    private string AsideFolder =>
        field ??= Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.Join(folder, $"replaced-{number}"))
            .First(path => !Path.Exists(path));

    /// <returns>What the user should be warned of.</returns>
    public List<string> Run()
    {
        var stagedRecord = ExportRecord.PathsIn(staging).Single();
        var record = ExportRecord.Read(stagedRecord)!;
        var recordPath = Path.Join(folder, Path.GetFileName(stagedRecord));

        var own = ClearEarlier(ExportRecord.Read(recordPath), record);
        foreach (var (name, bytes) in record.Files)
        {
            MoveIn(name);
            own[name] = bytes;
        }

        record.Write(recordPath, own);
        File.Delete(stagedRecord);
        return [.. Warnings(record, own.Keys.Append(Path.GetFileName(recordPath)).ToHashSet())];
    }

    private static bool IsInTopFolder(string name) => !name.Contains('/', StringComparison.Ordinal);

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Move(from, to, overwrite: true);
    }

    private static UInt128 HashOf(string path)
    {
        using var file = File.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(file);
        return hash.GetCurrentHashAsUInt128();
    }

    /// <summary>Deletes the earlier export's files that are outdated or replaced, and returns the others.</summary>
    private Dictionary<string, long> ClearEarlier(ExportRecord? earlier, ExportRecord record)
    {
        var kept = new Dictionary<string, long>();
        if (earlier?.Source != record.Source)
            return kept;

        // The tables in the top folder belong together, so new ones outdate all the old ones.
        var hasTables = record.Files.Keys.Any(IsInTopFolder);
        bool IsOutdated(string name) => earlier.Contents != record.Contents || (hasTables && IsInTopFolder(name));

        foreach (var (name, bytes) in earlier.Files.Where(file => IsAsExported(file.Key, file.Value)))
        {
            if (IsOutdated(name) || record.Files.ContainsKey(name))
                File.Delete(Path.Join(folder, name));
            else
                kept[name] = bytes;
        }

        return kept;
    }

    /// <summary>A file whose size has changed is the user's now. So is anything outside the folder.</summary>
    private bool IsAsExported(string name, long bytes)
    {
        var file = new FileInfo(Path.Join(folder, name));
        var isInside = ExportRecord.NameWithin(folder, file.FullName) == name && !name.Split('/').Contains("..");
        return isInside && file.Exists && file.Length == bytes;
    }

    private void MoveIn(string name)
    {
        var source = Path.Join(staging, name);
        var target = Path.Join(folder, name);
        if (File.Exists(target) && HashOf(target) != HashOf(source))
        {
            Move(target, Path.Join(AsideFolder, name));
            _setAside.Add(name);
        }

        Move(source, target);
    }

    private IEnumerable<string> Warnings(ExportRecord record, HashSet<string> own)
    {
        if (_setAside is [var first, ..])
        {
            var files = _setAside.Count == 1 ? first : $"{first} and {Prose.Count(_setAside.Count - 1, "other file")}";
            yield return $"The export would have replaced {files}. What was there is now in {AsideFolder}.";
        }

        if (record.Anonymised && FindOtherFile(own) is { } other)
            yield return $"{folder} also holds other files, such as {other}. Those may not be anonymised.";
    }

    /// <summary>Hidden files and folders are passed over.</summary>
    private string? FindOtherFile(HashSet<string> own)
    {
        var files = Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
        return files.Select(path => ExportRecord.NameWithin(folder, path)).FirstOrDefault(name => !own.Contains(name));
    }
}
