using System;
using System.IO;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Copies a 64-bit little-endian ELF library, marking its need of one symbol version as weak.</summary>
public sealed class WeakenVersionNeed : Task
{
    // Offsets of fields, named as in elf.h. Elf64_Ehdr:
    private const int EShoff = 0x28;
    private const int EShentsize = 0x3A;
    private const int EShnum = 0x3C;

    // Elf64_Shdr:
    private const int ShType = 0x04;
    private const int ShOffset = 0x18;
    private const int ShLink = 0x28;
    private const int ShInfo = 0x2C;

    // Elf64_Verneed, of which there is one for each library that is needed:
    private const int VnCnt = 2;
    private const int VnAux = 8;
    private const int VnNext = 12;

    // Elf64_Vernaux, of which there is one for each version of that library:
    private const int VnaFlags = 4;
    private const int VnaName = 8;
    private const int VnaNext = 12;

    private const int VersionNeedSection = 0x6FFFFFFE;
    private const byte Weak = 0x2;

    private byte[] _elf;

    [Required]
    public string Source { get; set; }

    [Required]
    public string Destination { get; set; }

    [Required]
    public string Version { get; set; }

    public override bool Execute()
    {
        _elf = File.ReadAllBytes(Source);
        for (var index = 0; index < ReadShort(EShnum); index++)
        {
            var section = FindSection(index);
            if (ReadInt(section + ShType) == VersionNeedSection)
                WeakenInSection(section);
        }

        // A running program may have the old copy mapped through a hard link, so it is replaced and not rewritten.
        Directory.CreateDirectory(Path.GetDirectoryName(Destination));
        File.Delete(Destination);
        File.WriteAllBytes(Destination, _elf);
        return true;
    }

    private void WeakenInSection(int section)
    {
        var namesSection = FindSection(ReadInt(section + ShLink));
        var names = ReadInt(namesSection + ShOffset);
        var library = ReadInt(section + ShOffset);
        for (var left = ReadInt(section + ShInfo); left > 0; left--)
        {
            WeakenInLibrary(library, names);
            library += ReadInt(library + VnNext);
        }
    }

    private void WeakenInLibrary(int library, int names)
    {
        var wanted = Version + "\0";
        var entry = library + ReadInt(library + VnAux);
        for (var left = ReadShort(library + VnCnt); left > 0; left--)
        {
            var name = Encoding.ASCII.GetString(_elf, names + ReadInt(entry + VnaName), wanted.Length);
            if (name == wanted)
                _elf[entry + VnaFlags] |= Weak;
            entry += ReadInt(entry + VnaNext);
        }
    }

    private int FindSection(int index) => ReadInt(EShoff) + index * ReadShort(EShentsize);

    private int ReadShort(int offset) => BitConverter.ToUInt16(_elf, offset);

    private int ReadInt(int offset) => BitConverter.ToInt32(_elf, offset);
}
