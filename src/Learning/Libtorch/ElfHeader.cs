using System.Buffers.Binary;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>What the first bytes of a Linux library say about it. See elf(5).</summary>
/// <param name="IsForX64">Whether it is for x64, the only Linux that TorchSharp has a library for.</param>
/// <param name="IsCutShort">Whether the file ends too soon. Loading such a file kills the process.</param>
internal sealed record ElfHeader(bool IsForX64, bool IsCutShort)
{
    private const int Size = 64;

    // Offsets of the fields of Elf64_Ehdr, named as in elf.h.
    private const int EiClass = 0x04;
    private const int EMachine = 0x12;
    private const int EShoff = 0x28;
    private const int EShentsize = 0x3A;
    private const int EShnum = 0x3C;

    private const byte Class64 = 2;
    private const ushort MachineX64 = 62;

    private static ReadOnlySpan<byte> Magic => "\u007FELF"u8;

    /// <summary>Returns null for a file that is no library, or cannot be read.</summary>
    public static ElfHeader? Read(string path)
    {
        try
        {
            using var file = File.OpenHandle(path);
            Span<byte> header = stackalloc byte[Size];
            var isElf = RandomAccess.Read(file, header, fileOffset: 0) == Size && header.StartsWith(Magic);
            return isElf ? Parse(header, RandomAccess.GetLength(file)) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static ElfHeader Parse(ReadOnlySpan<byte> header, long fileLength)
    {
        var machine = BinaryPrimitives.ReadUInt16LittleEndian(header[EMachine..]);
        if (header[EiClass] != Class64 || machine != MachineX64)
            return new ElfHeader(IsForX64: false, IsCutShort: false);

        // Linkers put the table of sections last.
        var tableStart = BinaryPrimitives.ReadInt64LittleEndian(header[EShoff..]);
        long entrySize = BinaryPrimitives.ReadUInt16LittleEndian(header[EShentsize..]);
        long entries = BinaryPrimitives.ReadUInt16LittleEndian(header[EShnum..]);
        return new ElfHeader(IsForX64: true, IsCutShort: tableStart + entrySize * entries > fileLength);
    }
}
