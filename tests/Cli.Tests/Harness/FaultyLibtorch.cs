namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Folders that do not hold a libtorch that fits, made from the files of one that does.</summary>
internal static class FaultyLibtorch
{
    private const string Main = "libtorch_cpu.so";
    private const string Core = "libc10.so";

    /// <summary>The offset of e_machine in a library's header, and its value for 64-bit Arm.</summary>
    private const int MachineOffset = 0x12;
    private const byte Arm = 183;

    /// <summary>Makes <paramref name="folder"/> with the named fault, and returns it.</summary>
    public static string Write(string folder, string fault, string sound)
    {
        var core = File.ReadAllBytes(Path.Combine(sound, Core));
        var openMp = Directory.GetFiles(sound, "libgomp*").Single();

        string Place(string name)
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return path;
        }

        switch (fault)
        {
            case "file":
                File.WriteAllText(folder, "");
                break;
            case "empty":
                Directory.CreateDirectory(folder);
                break;
            case "parent":
                File.WriteAllText(Place($"lib/python3.12/site-packages/torch/lib/{Main}"), "");
                break;
            case "text":
                File.WriteAllText(Place(Main), "404 Not Found");
                break;
            case "arm":
                core[MachineOffset] = Arm;
                File.WriteAllBytes(Place(Main), core);
                break;
            case "cut-short":
                File.Copy(openMp, Place(Main));
                File.WriteAllBytes(Place(Core), core[..(core.Length / 2)]);
                break;
            case "old":
                // Like an old libtorch, it loads and cannot say its version.
                File.Copy(openMp, Place(Main));
                break;
            case "incomplete":
                File.Copy(Path.Combine(sound, Main), Place(Main));
                break;
            case "lacks-a-function":
                File.Copy(Path.Combine(sound, Main), Place(Main));
                File.Copy(openMp, Place(Path.GetFileName(openMp)));
                core[core.AsSpan().IndexOf("materialize_cow_storage"u8)] = (byte)'_';
                File.WriteAllBytes(Place(Core), core);
                break;
        }

        return folder;
    }
}
