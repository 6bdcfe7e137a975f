using System.Runtime.InteropServices;
using AdhdEeg.Learning.Networks.Feeding;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>
/// The datasets that one GPU holds in its memory, each shared by all the fits that read it. One that no fit reads stays
/// until another is loaded, since a run's next unit usually wants it.
/// </summary>
/// <param name="spareBytes">The memory that must be left for training, or a table does not fit.</param>
internal sealed class ResidentTables(Device device, long spareBytes = 4L << 30)
{
    private const int BytesPerUpload = 16 << 20;

    private readonly Dictionary<string, Held> _byKey = [];

    /// <summary>
    /// Tables that did not fit. Trying takes memory from running fits, so it waits until one is freed.
    /// </summary>
    private readonly HashSet<string> _tooLarge = [];

    /// <summary>Null for a table that has no key or does not fit. The caller releases any other.</summary>
    public Held? TryHold(RowTable table, CancellationToken cancellation)
    {
        if (table.Key is not { } key)
            return null;

        // Fits that come while a table is loaded wait here, and then share it.
        lock (_byKey)
        {
            if (!_byKey.TryGetValue(key, out var held))
            {
                FreeUnused();
                if (_tooLarge.Contains(key) || TryAllocate(table) is not { } rows)
                {
                    _tooLarge.Add(key);
                    return null;
                }

                held = new Held(key, Disposal.OnFailure(rows, _ => Upload(table, rows, cancellation)));
                _byKey[key] = held;
            }

            held.AddUser();
            return held;
        }
    }

    private void FreeUnused()
    {
        foreach (var unused in _byKey.Values.Where(held => !held.IsUsed).ToList())
        {
            _byKey.Remove(unused.Key);
            unused.Rows.Dispose();
            _tooLarge.Clear();
        }
    }

    /// <summary>
    /// TorchSharp cannot ask how much memory is free, so this tries. The spare block goes back to libtorch's pool,
    /// where training finds it.
    /// </summary>
    private Tensor? TryAllocate(RowTable table)
    {
        try
        {
            using var spare = empty([spareBytes], uint8, device);
            return empty([table.Count, table.Width], table.Type, device).DetachFromDisposeScope();
        }
        catch (ExternalException)
        {
            return null;
        }
    }

    private void Upload(RowTable table, Tensor rows, CancellationToken cancellation)
    {
        var rowsPerUpload = Math.Max(1, BytesPerUpload / table.RowBytes);

        void UploadPiece(int piece)
        {
            using var scope = NewDisposeScope();
            var first = (long)piece * rowsPerUpload;
            var count = Math.Min(rowsPerUpload, table.Count - first);
            var onCpu = empty([count, table.Width], table.Type);
            table.Read(first, onCpu.bytes);
            rows.narrow(0, first, count).copy_(onCpu.UploadTo(device));
        }

        var pieces = (int)((table.Count + rowsPerUpload - 1) / rowsPerUpload);
        Cores.For(pieces, UploadPiece, cancellation);
    }

    /// <summary>A table on the device, and the count of the networks that use it.</summary>
    public sealed class Held(string key, Tensor rows)
    {
        private int _users;

        public string Key => key;

        public Tensor Rows => rows;

        public bool IsUsed => Volatile.Read(ref _users) > 0;

        public void AddUser() => Interlocked.Increment(ref _users);

        public void Release() => Interlocked.Decrement(ref _users);
    }
}
