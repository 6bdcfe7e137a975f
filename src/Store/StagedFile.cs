using Microsoft.Win32.SafeHandles;

namespace AdhdEeg.Store;

/// <summary>
/// A file that is written under a temporary name and appears whole, or not at all. Committing waits for the disk,
/// so it is a step of its own that need not hold a core. Disposing without committing removes the file.
/// </summary>
public sealed class StagedFile : IDisposable
{
    internal const string Extension = ".tmp";
    private readonly string _temporary;
    private readonly SafeFileHandle _handle;
    private bool _committed;

    internal StagedFile(string folder)
    {
        _temporary = Path.Combine(folder, $".{Guid.NewGuid():N}{Extension}");
        _handle = StoreException.Guard(folder, () =>
        {
            Directory.CreateDirectory(folder);
            return File.OpenHandle(_temporary, FileMode.CreateNew, FileAccess.Write);
        });
    }

    public long Length { get; private set; }

    private string Folder => Path.GetDirectoryName(_temporary)!;

    public void Append(ReadOnlyMemory<byte> bytes)
    {
        StoreException.Guard(Folder, () => RandomAccess.Write(_handle, bytes.Span, Length));
        Length += bytes.Length;
    }

    /// <summary>Replaces bytes that were appended.</summary>
    internal void Overwrite(long position, byte[] bytes) =>
        StoreException.Guard(Folder, () => RandomAccess.Write(_handle, bytes, position));

    /// <summary>Flushes to disk, and takes <paramref name="name"/> in place of any file that has it.</summary>
    public void Commit(string name)
    {
        StoreException.Guard(Folder, () => RandomAccess.FlushToDisk(_handle));
        _handle.Dispose();
        StoreException.Guard(Folder, () => File.Move(_temporary, Path.Combine(Folder, name), overwrite: true));
        _committed = true;
    }

    public void Dispose()
    {
        _handle.Dispose();
        if (_committed)
            return;
        try
        {
            File.Delete(_temporary);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The error that led here matters more, and prune clears what is left.
        }
    }
}
