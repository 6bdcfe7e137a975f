using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;

namespace AdhdEeg.Store.Arrays;

/// <summary>
/// An open safetensors file. Any number of threads may read it. It is never mapped, as a mapped file that vanishes
/// kills its reader.
/// </summary>
public sealed class ArrayFile : IDisposable
{
    private const int MaxHeaderBytes = 64 << 20;

    /// <summary>The shortest header is <c>{}</c>.</summary>
    private const int MinHeaderBytes = 2;

    private readonly OpenFile _file;
    private readonly string _path;
    private readonly long _dataStart;
    private readonly Dictionary<string, ArrayLayout> _arrays = [];
    private readonly Dictionary<string, string> _metadata = [];

    /// <summary>Takes over <paramref name="handle"/>. Errors name <paramref name="path"/>.</summary>
    public ArrayFile(SafeFileHandle handle, string path)
        : this(new OpenFile(path, () => handle)) { }

    private ArrayFile(OpenFile file)
    {
        _file = file;
        _path = file.Path;
        try
        {
            _dataStart = ReadHeader();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public IReadOnlyDictionary<string, ArrayLayout> Arrays => _arrays;

    public IReadOnlyDictionary<string, string> Metadata => _metadata;

    /// <summary>The file's size.</summary>
    public long Length => _file.Length;

    /// <inheritdoc cref="ArrayPack.Counts"/>
    public IReadOnlyDictionary<string, long> Counts =>
        _metadata
            .Where(pair => pair.Key.StartsWith(ArrayPack.CountPrefix, StringComparison.Ordinal))
            .ToDictionary(
                pair => pair.Key[ArrayPack.CountPrefix.Length..],
                pair => long.TryParse(pair.Value, CultureInfo.InvariantCulture, out var count) ? count : 0
            );

    public static ArrayFile Open(StoreFolder store, string name) => new(store.Open(name));

    public ArrayLayout Layout(string name) =>
        _arrays.GetValueOrDefault(name) ?? throw StoreException.Damage(_path, $"it has no array named {name}.");

    /// <summary>
    /// Fills <paramref name="destination"/> from the array's element number <paramref name="start"/>.
    /// </summary>
    public void Read<T>(string name, long start, Span<T> destination)
        where T : unmanaged
    {
        var layout = Layout(name);
        var offset = start * Unsafe.SizeOf<T>();
        var bytes = MemoryMarshal.AsBytes(destination);
        if (layout.Type != ArrayLayout.TypeOf<T>() || offset < 0 || offset + bytes.Length > layout.Bytes)
            throw StoreException.Damage(_path, $"its array {name} has another type or size than expected.");
        _file.Fill(bytes, _dataStart + layout.Offset + offset);
    }

    public T[] ReadAll<T>(string name)
        where T : unmanaged
    {
        var count = checked((int)(Layout(name).Bytes / Unsafe.SizeOf<T>()));
        var values = GC.AllocateUninitializedArray<T>(count);
        Read<T>(name, 0, values);
        return values;
    }

    public void Dispose() => _file.Dispose();

    /// <summary>Reads a whole array, whatever its type.</summary>
    internal void ReadBytes(string name, Span<byte> destination) =>
        _file.Fill(destination, _dataStart + Layout(name).Offset);

    /// <summary>
    /// A file is the header's length in eight bytes, the header as JSON, and the arrays. Returns where those start.
    /// </summary>
    private long ReadHeader()
    {
        Span<byte> prefix = stackalloc byte[sizeof(long)];
        _file.Fill(prefix, 0);
        var headerBytes = BinaryPrimitives.ReadInt64LittleEndian(prefix);
        var afterPrefix = Length - sizeof(long);
        if (headerBytes < MinHeaderBytes || headerBytes > Math.Min(afterPrefix, MaxHeaderBytes))
            throw StoreException.Damage(_path, "it has no safetensors header.");

        var header = new byte[headerBytes];
        _file.Fill(header, sizeof(long));
        ParseHeader(header);

        if (int.TryParse(_metadata.GetValueOrDefault("formatVersion"), CultureInfo.InvariantCulture, out var version))
            StoreJson.RefuseNewer(_path, version);
        var dataBytes = afterPrefix - headerBytes;
        if (_arrays.Values.Any(array => array.Offset < 0 || array.Bytes < 0 || array.Offset + array.Bytes > dataBytes))
            throw StoreException.Damage(_path, "it is shorter than its header says.");
        return sizeof(long) + headerBytes;
    }

    private void ParseHeader(byte[] header)
    {
        try
        {
            using var json = JsonDocument.Parse(header);
            foreach (var entry in json.RootElement.EnumerateObject())
                AddEntry(entry);
        }
        catch (Exception error) when (IsFromBadJson(error))
        {
            throw StoreException.Damage(_path, "its safetensors header is not valid.", error);
        }
    }

    /// <summary>Whether it is what reading JSON throws for bad syntax, or for a missing or mistyped value.</summary>
    private static bool IsFromBadJson(Exception error) =>
        error
            is JsonException
                or InvalidOperationException
                or KeyNotFoundException
                or FormatException
                or IndexOutOfRangeException;

    private void AddEntry(JsonProperty entry)
    {
        if (entry.Name == "__metadata__")
        {
            foreach (var pair in entry.Value.EnumerateObject())
                _metadata[pair.Name] = pair.Value.GetString() ?? "";
            return;
        }

        var type = entry.Value.GetProperty("dtype").GetString() ?? "";
        var shape = entry.Value.GetProperty("shape").EnumerateArray().Select(extent => extent.GetInt64()).ToArray();
        var offsets = entry.Value.GetProperty("data_offsets");
        var start = offsets[0].GetInt64();
        var end = offsets[1].GetInt64();
        _arrays[entry.Name] = new ArrayLayout(type, shape, start, end - start);
    }
}
