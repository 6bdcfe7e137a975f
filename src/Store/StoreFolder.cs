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

    /// <summary>
    /// Set where <see cref="Root"/> is no whole store, but a copy of one folder of a store. It is that folder's name.
    /// </summary>
    internal string? CopyOf { get; init; }

    /// <summary>The full path of a name, which cannot leave the store.</summary>
    public string PathOf(string name)
    {
        if (!name.Split('/').All(IsPlainName))
            throw new StoreException(name, "it is not a name inside the store.");

        var isInCopy = CopyOf is not null && $"{name}/".StartsWith($"{CopyOf}/", StringComparison.Ordinal);
        var relative = isInCopy ? name[CopyOf!.Length..].TrimStart('/') : name;
        return Path.Join(Root, relative.Replace('/', Path.DirectorySeparatorChar));
    }

    public bool Exists(string name) => File.Exists(PathOf(name));

    /// <summary>When a file or a folder was last written. One that is not there gives a time long past.</summary>
    public DateTimeOffset WrittenAt(string name) => File.GetLastWriteTimeUtc(PathOf(name));

    /// <summary>Text that changes whenever a file is written again, for a cache to check itself by.</summary>
    public string VersionOf(string name) =>
        new FileInfo(PathOf(name)) is { Exists: true } file ? $"{name} {file.Length} {file.LastWriteTimeUtc:O}" : "";

    /// <summary>The store names of a folder's files, in order.</summary>
    public IEnumerable<string> FileNames(string folder) => Files(folder).Select(file => $"{folder}/{file.Name}");

    /// <summary>The size of a file, or of all that is in a folder. What is not there has none.</summary>
    public long SizeOf(string name)
    {
        if (new FileInfo(PathOf(name)) is { Exists: true } file)
            return file.Length;

        var ofFiles = List(name, folder => folder.EnumerateFiles()).Sum(inner => inner.Exists ? inner.Length : 0);
        return ofFiles + Folders(name).Where(IsPlainName).Sum(inner => SizeOf($"{name}/{inner}"));
    }

    /// <summary>
    /// The files of a folder in order, without those still being written. A folder that does not exist has none.
    /// </summary>
    public IReadOnlyList<FileInfo> Files(string folder) =>
        List(folder, directory => directory.EnumerateFiles().Where(file => file.Extension != StagedFile.Extension));

    /// <summary>The names of a folder's subfolders, in order.</summary>
    public IReadOnlyList<string> Folders(string folder) =>
        [.. List(folder, directory => directory.EnumerateDirectories()).Select(inner => inner.Name)];

    /// <summary>Opens a file that is known to have been written.</summary>
    internal OpenFile Open(string name)
    {
        var path = PathOf(name);
        return new OpenFile(path, () => Await(name, () => StoreException.Guard(path, () => TryOpen(path))));
    }

    public byte[] ReadBytes(string name)
    {
        using var file = Open(name);
        var bytes = new byte[file.Length];
        file.Fill(bytes, position: 0);
        return bytes;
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

    /// <summary>The same for upkeep, which one file must not stop. One that cannot be read gives null too.</summary>
    public T? ReadIfPossible<T>(string name)
        where T : class
    {
        try
        {
            return TryRead<T>(name);
        }
        catch (StoreException error) when (error.Refused)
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

    /// <summary>Writes a document that nothing depends on. A store that is full or read-only goes without it.</summary>
    public void WriteIfPossible<T>(string name, T document)
    {
        try
        {
            Write(name, document);
        }
        catch (StoreException)
        {
            // Whatever matters more will meet the same error, and report it.
        }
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

    /// <summary>Deletes a file, or a folder with all that is in it, if it is there.</summary>
    public void Delete(string name)
    {
        var path = PathOf(name);
        StoreException.Guard(path, () =>
        {
            if (Directory.Exists(path))
                Directory.Delete(path, recursive: true);
            else if (File.Exists(path))
                File.Delete(path);
        });
    }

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
                var cause = CopyOf is null
                    ? "it is missing from the store. Build the dataset again, or repeat the command that made it."
                    : "it is not in this copy of a run's folder. Give the command where the run's whole store is.";
                throw new StoreException(PathOf(name), cause);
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
