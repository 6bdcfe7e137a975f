using System.Globalization;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Store.Upkeep;

/// <summary>Where files go before they are deleted, so that a removal which raced with a job can be undone.</summary>
internal sealed class Trash(StoreFolder store, DateTimeOffset now)
{
    private const string Folder = "trash";

    /// <summary>Each removal has a folder of its own here, whose name starts with its time.</summary>
    private readonly string _batch = $"{Folder}/{now.ToUnixTimeSeconds():D12}-{Guid.NewGuid():N}";

    /// <summary>The size of all that is here.</summary>
    public long Bytes => store.SizeOf(Folder);

    /// <summary>The size of what <see cref="Empty"/> has deleted.</summary>
    public long EmptiedBytes { get; private set; }

    /// <summary>
    /// Moves a file or a folder here, and returns its new name. A store that has no room even for a folder here has it
    /// deleted instead, and that gives null. No job can have begun to rely on it, since none could store its plan.
    /// </summary>
    public string? Take(string name)
    {
        var inTrash = $"{_batch}/{name}";
        try
        {
            StoreException.Guard(store.PathOf(name), () => Move(store.PathOf(name), store.PathOf(inTrash)));
            return inTrash;
        }
        catch (StoreException error) when (error.OutOfSpace)
        {
            store.Delete(name);
            return null;
        }
    }

    /// <summary>Puts back those of <paramref name="folders"/> that any prune took.</summary>
    public void Restore(IReadOnlySet<string> folders)
    {
        foreach (var batch in store.Folders(Folder))
        {
            var taken = ContentKeys.Roots.SelectMany(root =>
                store.Folders($"{Folder}/{batch}/{root}").Select(key => $"{root}/{key}")
            );
            foreach (var folder in taken.Where(folders.Contains))
                StoreException.Guard(store.Root, () => PutBack(batch, folder));
        }
    }

    /// <summary>Deletes what has been here for <paramref name="grace"/>.</summary>
    public void Empty(TimeSpan grace)
    {
        var latestExpired = (now - grace).ToUnixTimeSeconds();
        foreach (var batch in store.Folders(Folder))
        {
            var hasTime = long.TryParse(batch.Split('-')[0], CultureInfo.InvariantCulture, out var takenAt);
            if (!hasTime || takenAt > latestExpired)
                continue;
            EmptiedBytes += store.SizeOf($"{Folder}/{batch}");
            store.Delete($"{Folder}/{batch}");
        }
    }

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        if (Path.Exists(from))
            Directory.Move(from, to);
    }

    /// <summary>A file that a job has written there since is left as it is.</summary>
    private void PutBack(string batch, string folder)
    {
        Directory.CreateDirectory(store.PathOf(folder));
        foreach (var file in store.Files($"{Folder}/{batch}/{folder}"))
        {
            var name = $"{folder}/{file.Name}";
            if (!store.Exists(name))
                file.MoveTo(store.PathOf(name), overwrite: true);
        }
    }
}
