using Microsoft.Win32.SafeHandles;

namespace AdhdEeg.Store;

/// <summary>
/// The store: a plain folder that may be on NFS, so nothing here locks, and a file that should exist is waited for.
/// Names are relative to it, with forward slashes. docs/store.md has the layout.
/// </summary>
public sealed class StoreFolder(string root)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(100);

    public string Root { get; } = Path.GetFullPath(root);

    /// <summary>How long a file that another node wrote may take to appear.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.Zero;

    /// <summary>The full path of a name, which cannot leave the store.</summary>
    public string PathOf(string name)
    {
        if (!name.Split('/').All(IsPlainName))
            throw new StoreException(name, "it is not a name inside the store.");
        return Path.Join(Root, name.Replace('/', Path.DirectorySeparatorChar));
    }

    public bool Exists(string name) => File.Exists(PathOf(name));

    /// <summary>
    /// The files of a folder in order, without those still being written. A folder that does not exist has none.
    /// </summary>
    public IReadOnlyList<FileInfo> Files(string folder) =>
        List(folder, directory => directory.EnumerateFiles().Where(file => file.Extension != StagedFile.Extension));

    /// <summary>The names of a folder's subfolders, in order.</summary>
    public IReadOnlyList<string> Folders(string folder) =>
        [.. List(folder, directory => directory.EnumerateDirectories()).Select(inner => inner.Name)];

    /// <summary>Opens a file that is known to have been written.</summary>
    public SafeFileHandle Open(string name)
    {
        var path = PathOf(name);
        return Await(name, () => StoreException.Guard(path, () => TryOpen(path)));
    }

    public byte[] ReadBytes(string name)
    {
        using var stream = new FileStream(Open(name), FileAccess.Read, bufferSize: 0);
        return StoreException.Guard(PathOf(name), () =>
        {
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        });
    }

    public T Read<T>(string name) => StoreJson.Decode<T>(PathOf(name), ReadBytes(name));

    /// <summary>Reads a document that can be made again. One that is absent or damaged gives null.</summary>
    public T? TryRead<T>(string name)
        where T : class
    {
        try
        {
            return Exists(name) ? Read<T>(name) : null;
        }
        catch (StoreException error) when (error.Damaged || !Exists(name))
        {
            return null;
        }
    }

    public void Write<T>(string name, T document)
    {
        var path = PathOf(name);
        using var file = new StagedFile(Path.GetDirectoryName(path)!);
        StoreJson.Encode(document, file);
        file.Commit(Path.GetFileName(path));
    }

    public void WriteBytes(string name, params ReadOnlySpan<ReadOnlyMemory<byte>> pieces)
    {
        var path = PathOf(name);
        using var file = new StagedFile(Path.GetDirectoryName(path)!);
        foreach (var piece in pieces)
            file.Append(piece);
        file.Commit(Path.GetFileName(path));
    }

    /// <summary>Begins a file in a folder. It gets its name when it is committed.</summary>
    public StagedFile Stage(string folder) => new(PathOf(folder));

    /// <summary>Creates an empty file, unless it exists. Of any number of racing callers, one gets true.</summary>
    public bool Claim(string name)
    {
        var path = PathOf(name);
        return StoreException.Guard(path, () => TryCreate(path));
    }

    public void Delete(string name) => StoreException.Guard(PathOf(name), () => File.Delete(PathOf(name)));

    /// <summary>Looks until <paramref name="find"/> has a result, for as long as the store may lag.</summary>
    public T Await<T>(string name, Func<T?> find)
        where T : class
    {
        for (var waited = TimeSpan.Zero; ; waited += LookInterval)
        {
            if (find() is { } found)
                return found;
            if (waited >= Patience)
            {
                throw new StoreException(
                    PathOf(name),
                    "it is missing from the store. Build the dataset again, or repeat the command that made it."
                );
            }

            Thread.Sleep(LookInterval);
        }
    }

    private static bool IsPlainName(string part) =>
        part is not ("" or "." or "..") && !part.AsSpan().ContainsAny('\\', ':', '\0');

    private static SafeFileHandle? TryOpen(string path)
    {
        try
        {
            return File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private static bool TryCreate(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            using var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write);
            RandomAccess.FlushToDisk(handle);
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
    }

    private List<T> List<T>(string folder, Func<DirectoryInfo, IEnumerable<T>> entries)
        where T : FileSystemInfo
    {
        var path = PathOf(folder);
        return StoreException.Guard(path, ListInOrder);

        List<T> ListInOrder()
        {
            if (!Directory.Exists(path))
                return [];
            try
            {
                return [.. entries(new DirectoryInfo(path)).OrderBy(entry => entry.Name, StringComparer.Ordinal)];
            }
            catch (DirectoryNotFoundException)
            {
                // It was removed since it was seen.
                return [];
            }
        }
    }
}
