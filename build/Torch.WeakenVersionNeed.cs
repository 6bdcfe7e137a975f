using System;
using System.IO;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Copies a 64-bit little-endian ELF library, marking its need of one symbol version as weak.</summary>
public sealed class WeakenVersionNeed : Task
{
    private const uint VersionNeedSection = 0x6FFFFFFE;
    private const byte Weak = 0x2;

    [Required]
    public string Source { get; set; }

    [Required]
    public string Destination { get; set; }

    [Required]
    public string Version { get; set; }

    public override bool Execute()
    {
        var elf = File.ReadAllBytes(Source);
        int Short(int at) => BitConverter.ToUInt16(elf, at);
        int Word(int at) => BitConverter.ToInt32(elf, at);
        int Section(int index) => Word(0x28) + index * Short(0x3A);

        // The offsets are those of Elf64_Ehdr, Elf64_Shdr, Elf64_Verneed and Elf64_Vernaux in elf.h.
        for (var index = 0; index < Short(0x3C); index++)
        {
            var section = Section(index);
            if (Word(section + 0x04) != VersionNeedSection)
                continue;
            var names = Word(Section(Word(section + 0x28)) + 0x18);
            for (
                int need = Word(section + 0x18), needs = Word(section + 0x2C);
                needs > 0;
                needs--, need += Word(need + 12)
            )
            {
                for (
                    int entry = need + Word(need + 8), entries = Short(need + 2);
                    entries > 0;
                    entries--, entry += Word(entry + 12)
                )
                {
                    if (Encoding.ASCII.GetString(elf, names + Word(entry + 8), Version.Length + 1) == Version + "\0")
                        elf[entry + 4] |= Weak;
                }
            }
        }

        // A running program may have the old copy mapped through a hard link, so it is replaced rather than rewritten.
        Directory.CreateDirectory(Path.GetDirectoryName(Destination));
        File.Delete(Destination);
        File.WriteAllBytes(Destination, elf);
        return true;
    }
}
