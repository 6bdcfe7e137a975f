using Microsoft.Win32.SafeHandles;

namespace AdhdEeg.Store;

/// <summary>
/// A file that is open for reading, by any number of threads. On NFS a handle goes stale when another node replaces its
/// file, as a mended part does, and the file is then opened again.
/// </summary>
/// <param name="path">What errors call the file.</param>
internal sealed class OpenFile(string path, Func<SafeFileHandle> open) : IDisposable
{
    private const int MostReopenings = 3;

    private readonly Lock _reopening = new();

    /// <summary>Another thread may still be using one of these, so they are closed with the file.</summary>
    private readonly List<SafeFileHandle> _staleHandles = [];

    private volatile SafeFileHandle _handle = open();

    public string Path => path;

    public long Length => Use((handle, _) => RandomAccess.GetLength(handle), argument: 0);

    /// <summary>Fills <paramref name="bytes"/> from a position of the file.</summary>
    /// <exception cref="StoreException">The file ends before that, or cannot be read.</exception>
    public void Fill(Span<byte> bytes, long position)
    {
        while (!bytes.IsEmpty)
        {
            var read = Use(ReadOnce, new Request(bytes, position));
            if (read == 0)
                throw StoreException.Damage(path, "it ends early.");

            bytes = bytes[(int)read..];
            position += read;
        }
    }

    public void Dispose()
    {
        _handle.Dispose();
        _staleHandles.ForEach(handle => handle.Dispose());
    }

    /// <summary>Runs an operation on the handle, and again on a fresh handle if that one is stale.</summary>
    internal long Use<TArgument>(Func<SafeFileHandle, TArgument, long> operation, TArgument argument)
        where TArgument : allows ref struct
    {
        for (var reopenings = 0; ; reopenings++)
        {
            var handle = _handle;
            try
            {
                return operation(handle, argument);
            }
            catch (IOException error) when (error.HResult == SystemErrors.StaleHandle && reopenings < MostReopenings)
            {
                Replace(handle);
            }
            catch (IOException error)
            {
                throw new StoreException(path, $"it cannot be read: {error.Message}", error);
            }
        }
    }

    private static long ReadOnce(SafeFileHandle handle, Request request) =>
        RandomAccess.Read(handle, request.Bytes, request.Position);

    private void Replace(SafeFileHandle stale)
    {
        lock (_reopening)
        {
            if (_handle != stale)
                return;

            _handle = open();
            _staleHandles.Add(stale);
        }
    }

    /// <summary>A lambda cannot capture a span, so it is passed as an argument.</summary>
    private readonly ref struct Request(Span<byte> bytes, long position)
    {
        public Span<byte> Bytes { get; } = bytes;

        public long Position { get; } = position;
    }
}
