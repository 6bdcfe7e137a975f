using System.IO.Compression;
using AdhdEeg.Cli.Exports;
using AdhdEeg.Store;
using AdhdEeg.Store.Exports;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Remote;

/// <summary>Saves the files that come with a cluster's answer.</summary>
internal static class Downloads
{
    /// <summary>Returns the outcome as the same local command would give it, with the paths of this machine.</summary>
    /// <param name="target">The file or the folder that the user named, if any.</param>
    public static async Task<JobOutcome> Save(
        ClusterClient client,
        JobOutcome outcome,
        string? target,
        CancellationToken cancellation
    )
    {
        if (outcome.Download is not { } download)
            return outcome;

        var name = DefaultName(download);
        var named = download.IsArchive ? target ?? name : FileFor(target, name);
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(named));
        var folder = download.IsArchive ? path : Path.GetDirectoryName(path)!;

        // What is there already is replaced only once the whole download has arrived.
        using var staging = OutputFiles.Guard(path, () => new Staging(folder));
        var partial = staging.PathOf("download");
        await using (var file = OutputFiles.Guard(path, () => File.Create(partial)))
            await client.Fetch(download.Route, file, cancellation);

        var saved = outcome with { Download = null };
        if (download.IsArchive && OutputFiles.Guard(path, () => IsExport(partial)))
            return new ExportTarget(path, inputs: []).Fill(staged => Unpack(partial, staged, saved));
        if (download.IsArchive)
            return Unpack(partial, path, saved);

        OutputFiles.Guard(path, () => File.Move(partial, path, overwrite: true));
        return Download.Relocate(saved, Download.Place, path);
    }

    /// <summary>
    /// Where one file goes: to the file that the user named, or under its usual name in their folder.
    /// </summary>
    public static string FileFor(string? target, string usualName)
    {
        if (target is null)
            return usualName;

        return Path.EndsInDirectorySeparator(target) || Directory.Exists(target)
            ? Path.Join(target, usualName)
            : target;
    }

    private static bool IsExport(string archivePath)
    {
        using var archive = ZipFile.OpenRead(archivePath);
        return archive.GetEntry(ExportList.FileName) is not null;
    }

    private static JobOutcome Unpack(string archive, string folder, JobOutcome outcome)
    {
        OutputFiles.Guard(folder, () => ZipFile.ExtractToDirectory(archive, folder, overwriteFiles: true));
        return Download.Relocate(outcome, Download.Place, folder);
    }

    /// <summary>The name comes from the network, so it is made a plain one before it becomes a path.</summary>
    private static string DefaultName(Download download)
    {
        var name = download.DefaultName;
        var isPlain = name != ".." && name == Path.GetFileName(name);
        return isPlain ? name : StoreName.From(name);
    }
}
