using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace AdhdEeg.Store.Arrays;

/// <summary>Named arrays in pooled memory, on their way to one safetensors file.</summary>
public sealed class ArrayPack : IDisposable
{
    internal const string CountPrefix = "count.";

    /// <summary>
    /// Bytes are hashed and written a slice at a time, so the write finds them in the processor's cache.
    /// </summary>
    private const int SliceBytes = 256 * 1024;

    private const int LargestPooledBytes = 64 << 20;

    /// <summary>The header is padded with spaces to a multiple of this, so that the arrays are aligned.</summary>
    private const int Alignment = 8;

    // The shared pool would keep a spare of every size for each thread.
    private static readonly ArrayPool<byte> Pool = ArrayPool<byte>.Create(
        LargestPooledBytes,
        4 * Environment.ProcessorCount
    );
    private readonly List<Entry> _entries = [];

    /// <summary>Text for the header. It is part of the checksum, so it holds no path, key or time.</summary>
    public SortedDictionary<string, string> Metadata { get; } = new(StringComparer.Ordinal);

    /// <summary>Tallies that a dataset sums over its parts, such as images or missing modes.</summary>
    public SortedDictionary<string, long> Counts { get; } = new(StringComparer.Ordinal);

    /// <summary>Adds an array. Its memory is not cleared, so the caller writes every element.</summary>
    public Span<T> Add<T>(string name, params ReadOnlySpan<long> shape)
        where T : unmanaged
    {
        long bytes = Unsafe.SizeOf<T>();
        foreach (var extent in shape)
            bytes *= extent;
        var length = checked((int)bytes);
        var type = ArrayLayout.TypeOf<T>();
        _entries.Add(new Entry(name, type, Unsafe.SizeOf<T>(), shape.ToArray(), Pool.Rent(length), length));
        return Get<T>(name);
    }

    /// <summary>Adds a copy of a list of numbers.</summary>
    public void Put<T>(string name, ReadOnlySpan<T> values)
        where T : unmanaged => values.CopyTo(Add<T>(name, values.Length));

    /// <summary>Adds a copy of every array of a file.</summary>
    public void PutAll(ArrayFile file)
    {
        foreach (var (name, layout) in file.Arrays)
        {
            var length = checked((int)layout.Bytes);
            var entry = new Entry(name, layout.Type, layout.ElementBytes, [.. layout.Shape], Pool.Rent(length), length);
            _entries.Add(entry);
            file.ReadBytes(name, entry.Memory.Span);
        }
    }

    public Span<T> Get<T>(string name)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Named(name).Memory.Span);

    /// <summary>Writes the file's bytes in order, and returns their hexadecimal XxHash128.</summary>
    public string WriteTo(Action<ReadOnlyMemory<byte>> write)
    {
        // Widest elements first keeps every array aligned, as the format's own writer does.
        var entries = _entries.OrderByDescending(entry => entry.ElementBytes).ToList();
        var hash = new XxHash128();
        foreach (var piece in entries.Select(entry => entry.Memory).Prepend(Header(entries)))
        {
            for (var at = 0; at < piece.Length; at += SliceBytes)
            {
                var slice = piece.Slice(at, Math.Min(SliceBytes, piece.Length - at));
                hash.Append(slice.Span);
                write(slice);
            }
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public void Dispose()
    {
        _entries.ForEach(entry => Pool.Return(entry.Buffer));
        _entries.Clear();
    }

    private Entry Named(string name) =>
        _entries.Find(entry => entry.Name == name)
        ?? throw new KeyNotFoundException($"There is no array named {name}.");

    /// <summary>The length of the padded JSON in eight bytes, and then that JSON.</summary>
    private byte[] Header(List<Entry> entries)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text))
        {
            json.WriteStartObject();
            WriteMetadata(json);
            WriteLayouts(json, entries);
            json.WriteEndObject();
        }

        var paddedLength = (text.WrittenCount + Alignment - 1) / Alignment * Alignment;
        var header = new byte[sizeof(long) + paddedLength];
        header.AsSpan().Fill((byte)' ');
        BinaryPrimitives.WriteInt64LittleEndian(header, paddedLength);
        text.WrittenSpan.CopyTo(header.AsSpan(sizeof(long)));
        return header;
    }

    private void WriteMetadata(Utf8JsonWriter json)
    {
        json.WriteStartObject("__metadata__");
        json.WriteString("formatVersion", StoreJson.FormatVersion.ToString(CultureInfo.InvariantCulture));
        foreach (var (key, value) in Metadata)
            json.WriteString(key, value);
        foreach (var (key, count) in Counts)
            json.WriteString(CountPrefix + key, count.ToString(CultureInfo.InvariantCulture));
        json.WriteEndObject();
    }

    private static void WriteLayouts(Utf8JsonWriter json, List<Entry> entries)
    {
        long offset = 0;
        foreach (var entry in entries)
        {
            json.WriteStartObject(entry.Name);
            json.WriteString("dtype", entry.Type);
            WriteNumbers(json, "shape", entry.Shape);
            WriteNumbers(json, "data_offsets", [offset, offset + entry.Bytes]);
            json.WriteEndObject();
            offset += entry.Bytes;
        }
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, long[] numbers)
    {
        json.WriteStartArray(name);
        foreach (var number in numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    private sealed record Entry(string Name, string Type, int ElementBytes, long[] Shape, byte[] Buffer, int Bytes)
    {
        public Memory<byte> Memory => Buffer.AsMemory(0, Bytes);
    }
}
