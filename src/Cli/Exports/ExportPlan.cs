using AdhdEeg.Store.Exports;

namespace AdhdEeg.Cli.Exports;

/// <summary>Works out what a new export does to the files of the user's folder. It changes nothing.</summary>
internal sealed class ExportPlan
{
    private readonly string _folder;

    /// <param name="folder">The full path of the user's folder.</param>
    public ExportPlan(string folder, ExportRecord incoming)
    {
        _folder = folder;
        Incoming = incoming;

        var listed = ExportList.Read(folder);
        Earlier = listed ?? [];
        InTheWay = [.. incoming.Files.Keys.Select(FindObstacle).OfType<string>().Distinct()];
        if (listed is null && Path.Exists(PathOf(ExportList.FileName)))
            InTheWay.Add(ExportList.FileName);

        var outdated = Earlier.SelectMany(export => export.Files.Keys.Where(name => IsOutdated(export, name)));
        ToDelete = [.. outdated.Except(incoming.Files.Keys).Where(IsAsExported)];
    }

    public ExportRecord Incoming { get; }

    /// <summary>The exports that the folder holds now.</summary>
    public IReadOnlyList<ExportRecord> Earlier { get; }

    /// <summary>The user's own files and folders that must be set aside.</summary>
    public List<string> InTheWay { get; }

    /// <summary>The earlier exports' files that are outdated, and that no new file replaces.</summary>
    public List<string> ToDelete { get; }

    /// <summary>The exports that the folder will hold.</summary>
    public List<ExportRecord> Afterwards()
    {
        var files = Incoming.Files.ToDictionary();
        var others = new List<ExportRecord>();
        foreach (var export in Earlier)
        {
            var kept = export.Files.Where(file => Survives(export, file.Key)).ToList();
            if (export.SourceHash == Incoming.SourceHash)
                kept.ForEach(file => files[file.Key] = file.Value);
            else if (kept.Count > 0)
                others.Add(export.WithFiles(kept));
        }

        return [.. others, Incoming.WithFiles(files)];
    }

    private static bool IsInTopFolder(string name) => !name.Contains('/', StringComparison.Ordinal);

    private string PathOf(string name) => Path.Join(_folder, name);

    private bool Survives(ExportRecord export, string name) =>
        !IsOutdated(export, name) && !Incoming.Files.ContainsKey(name);

    /// <summary>The tables in the top folder belong together, so new ones outdate all the old ones.</summary>
    private bool IsOutdated(ExportRecord export, string name)
    {
        if (export.SourceHash != Incoming.SourceHash)
            return false;
        if (export.ContentsHash != Incoming.ContentsHash)
            return true;
        return IsInTopFolder(name) && Incoming.Files.Keys.Any(IsInTopFolder);
    }

    /// <summary>A list may have come from elsewhere, so it cannot claim a file outside the folder.</summary>
    private bool IsInside(string name) =>
        ExportRecord.NameWithin(_folder, PathOf(name)) == name && !name.Split('/').Contains("..");

    /// <summary>Whether an earlier export wrote the file, and nobody has changed it since.</summary>
    private bool IsAsExported(string name) =>
        IsInside(name) && File.Exists(PathOf(name)) && WasExported(name, ExportRecord.HashOfFile(PathOf(name)));

    private bool WasExported(string name, string hash) =>
        Earlier.Any(export => export.Files.GetValueOrDefault(name) == hash);

    /// <summary>What of the user's lies where a new file or one of its folders must go, or null.</summary>
    private string? FindObstacle(string name)
    {
        var steps = name.Split('/');
        var folders = Enumerable.Range(1, steps.Length - 1).Select(count => string.Join('/', steps[..count]));
        if (folders.FirstOrDefault(folder => File.Exists(PathOf(folder))) is { } file)
            return file;

        var path = PathOf(name);
        if (!File.Exists(path))
            return Directory.Exists(path) ? name : null;

        var hash = ExportRecord.HashOfFile(path);
        var mayBeReplaced = (IsInside(name) && WasExported(name, hash)) || hash == Incoming.Files[name];
        return mayBeReplaced ? null : name;
    }
}
