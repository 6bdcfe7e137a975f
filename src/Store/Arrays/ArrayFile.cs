using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;

namespace AdhdEeg.Store.Arrays;

/// <summary>An open safetensors file. Any number of threads may read it. It is never mapped, as a mapped file that vanishes kills its reader.</summary>
public sealed class ArrayFile : IDisposable
{
    private const int MaxHeaderBytes = 64 << 20;
    private readonly SafeFileHandle _handle;
    private readonly string _path;
    private readonly long _dataStart;
    private readonly Dictionary<string, ArrayLayout> _arrays = [];
    private readonly Dictionary<string, string> _metadata = [];

    /// <summary>Takes over <paramref name="handle"/>. Errors name <paramref name="path"/>.</summary>
    public ArrayFile(SafeFileHandle handle, string path)
    {
        (_handle, _path) = (handle, path);
        try
        {
            _dataStart = ReadHeader();
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    public IReadOnlyDictionary<string, ArrayLayout> Arrays => _arrays;

    public IReadOnlyDictionary<string, string> Metadata => _metadata;

    /// <summary>The file's size.</summary>
    public long Length => StoreException.Guard(_path, () => RandomAccess.GetLength(_handle));

    /// <inheritdoc cref="ArrayPack.Counts"/>
    public IReadOnlyDictionary<string, long> Counts =>
        _metadata
            .Where(pair => pair.Key.StartsWith(ArrayPack.CountPrefix, StringComparison.Ordinal))
            .ToDictionary(
                pair => pair.Key[ArrayPack.CountPrefix.Length..],
                pair => long.TryParse(pair.Value, CultureInfo.InvariantCulture, out var count) ? count : 0
            );

    public static ArrayFile Open(StoreFolder store, string name) => new(store.Open(name), store.PathOf(name));

    public ArrayLayout Layout(string name) =>
        _arrays.GetValueOrDefault(name) ?? throw StoreException.Damage(_path, $"it has no array named {name}.");

    /// <summary>Fills <paramref name="destination"/> from the array's element number <paramref name="start"/>.</summary>
    public void Read<T>(string name, long start, Span<T> destination)
        where T : unmanaged
    {
        var (layout, offset) = (Layout(name), start * Unsafe.SizeOf<T>());
        var bytes = MemoryMarshal.AsBytes(destination);
        if (layout.Type != ArrayLayout.TypeOf<T>() || offset < 0 || offset + bytes.Length > layout.Bytes)
            throw StoreException.Damage(_path, $"its array {name} has another type or size than expected.");
        Fill(bytes, _dataStart + layout.Offset + offset);
    }

    public T[] ReadAll<T>(string name)
        where T : unmanaged
    {
        var values = GC.AllocateUninitializedArray<T>(checked((int)(Layout(name).Bytes / Unsafe.SizeOf<T>())));
        Read<T>(name, 0, values);
        return values;
    }

    public void Dispose() => _handle.Dispose();

    private long ReadHeader()
    {
        Span<byte> prefix = stackalloc byte[sizeof(long)];
        Fill(prefix, 0);
        var (headerBytes, rest) = (
            BinaryPrimitives.ReadInt64LittleEndian(prefix),
            StoreException.Guard(_path, () => RandomAccess.GetLength(_handle)) - sizeof(long)
        );
        if (headerBytes < 2 || headerBytes > Math.Min(rest, MaxHeaderBytes))
            throw StoreException.Damage(_path, "it has no safetensors header.");
        var header = new byte[headerBytes];
        Fill(header, sizeof(long));
        try
        {
            using var json = JsonDocument.Parse(header);
            foreach (var entry in json.RootElement.EnumerateObject())
                AddEntry(entry);
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or FormatException
                        or IndexOutOfRangeException
            )
        {
            throw StoreException.Damage(_path, "its safetensors header is not valid.", error);
        }

        if (int.TryParse(_metadata.GetValueOrDefault("formatVersion"), CultureInfo.InvariantCulture, out var version))
            StoreJson.RefuseNewer(_path, version);
        if (
            _arrays.Values.Any(array =>
                array.Offset < 0 || array.Bytes < 0 || array.Offset + array.Bytes > rest - headerBytes
            )
        )
            throw StoreException.Damage(_path, "it is shorter than its header says.");
        return sizeof(long) + headerBytes;
    }

    private void AddEntry(JsonProperty entry)
    {
        if (entry.Name == "__metadata__")
        {
            foreach (var pair in entry.Value.EnumerateObject())
                _metadata[pair.Name] = pair.Value.GetString() ?? "";
            return;
        }

        var offsets = entry.Value.GetProperty("data_offsets");
        long[] shape = [.. entry.Value.GetProperty("shape").EnumerateArray().Select(extent => extent.GetInt64())];
        _arrays[entry.Name] = new ArrayLayout(
            entry.Value.GetProperty("dtype").GetString() ?? "",
            shape,
            offsets[0].GetInt64(),
            offsets[1].GetInt64() - offsets[0].GetInt64()
        );
    }

    private void Fill(Span<byte> bytes, long position)
    {
        while (!bytes.IsEmpty)
        {
            int read;
            try
            {
                read = RandomAccess.Read(_handle, bytes, position);
            }
            catch (IOException error)
            {
                throw new StoreException(_path, $"it cannot be read: {error.Message}", error);
            }

            if (read == 0)
                throw StoreException.Damage(_path, "it ends early.");
            bytes = bytes[read..];
            position += read;
        }
    }
}
