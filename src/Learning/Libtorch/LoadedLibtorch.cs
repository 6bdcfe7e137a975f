using System.Runtime.InteropServices;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>A libtorch that is in this process, and that TorchSharp's native library is known to fit.</summary>
/// <param name="Version">Its release, such as 2.10.</param>
internal sealed record LoadedLibtorch(LibtorchFolder Folder, Version Version)
{
    // TorchSharp is compiled against 2.10, and calls C++ functions that 2.9 lacks and that 2.13 has dropped.
    private static readonly Version Oldest = new(2, 10);
    private static readonly Version Newest = new(2, 12);

    private delegate ulong AbiVersion();

    /// <summary>The releases that fit, as pip is asked for them.</summary>
    public static string PipRequirement => $"torch>={Oldest},<{Newest.Major}.{Newest.Minor + 1}";

    public bool IsCudaBuild => Folder.Has("torch_cuda");

    private static string InstallAdvice =>
        $"Install PyTorch {Oldest} to {Newest} for {RuntimeInformation.RuntimeIdentifier}, "
        + $"and name its lib folder in {LibtorchFolder.Variable}.";

    /// <exception cref="StudyException">The folder's libtorch does not fit.</exception>
    public static LoadedLibtorch Load(LibtorchFolder folder)
    {
        var files = folder.FollowLinks();
        if (OperatingSystem.IsLinux() && FindBadFile(files) is { } badFile)
            throw folder.Refusal(badFile, InstallAdvice);
        if (OperatingSystem.IsWindows())
            PutFirstOnPath(files);

        try
        {
            var version = ReadVersion(SystemLoader.Load(files.FileOf("torch_cpu")));
            if (version is null)
                throw folder.Refusal($"its libtorch is older than {Oldest}.", InstallAdvice);
            if (FindMisfit(version) is { } misfit)
                throw folder.Refusal(misfit, InstallAdvice);

            LoadTheRest(files);
            return new LoadedLibtorch(folder, version);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            var systemSays = error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
            throw folder.Refusal($"it does not load: {systemSays}.", AdviceOn(systemSays));
        }
    }

    /// <summary>Why a release does not fit, or null if it does.</summary>
    public static string? FindMisfit(Version version)
    {
        if (version < Oldest)
            return $"its libtorch is {version}, which is too old.";
        return version > Newest ? $"its libtorch is {version}, which is too new." : null;
    }

    /// <summary>Describes the first file that the system's loader would crash on, or explain badly.</summary>
    private static string? FindBadFile(LibtorchFolder files)
    {
        var header = ElfHeader.Read(files.FileOf("torch_cpu"));
        if (header is null)
            return "libtorch_cpu.so is not a library, or cannot be read.";
        if (!header.IsForX64)
            return "libtorch_cpu.so is for another kind of processor.";

        var libraries = Directory.EnumerateFiles(files.Location, "*.so*", new EnumerationOptions());
        var cutShort = libraries.FirstOrDefault(library => ElfHeader.Read(library) is { IsCutShort: true });
        return cutShort is null ? null : $"{Path.GetFileName(cutShort)} is cut short, as by a download that stopped.";
    }

    /// <summary>cuDNN loads its own parts later, and Windows looks for them on PATH.</summary>
    private static void PutFirstOnPath(LibtorchFolder files) =>
        Environment.SetEnvironmentVariable("PATH", $"{files.Location};{Environment.GetEnvironmentVariable("PATH")}");

    /// <summary>The top two bytes are the major and minor numbers. Older releases lack the function.</summary>
    private static Version? ReadVersion(nint torchCpu)
    {
        if (SystemLoader.Function<AbiVersion>(torchCpu, "aoti_torch_abi_version") is not { } abiVersion)
            return null;
        var packed = abiVersion();
        return new Version(major: (byte)(packed >> 56), minor: (byte)(packed >> 48));
    }

    /// <summary>A library that is loaded already answers to its name, so TorchSharp's binds to these.</summary>
    private static void LoadTheRest(LibtorchFolder files)
    {
        if (files.Has("torch_cuda"))
            SystemLoader.Load(files.FileOf("torch_cuda"));
        SystemLoader.Load(files.FileOf("torch"));

        var program = files with { Location = AppContext.BaseDirectory };
        SystemLoader.Load(program.FileOf("LibTorchSharp"));
    }

    private static string AdviceOn(string systemSays) =>
        systemSays.Contains(NvidiaDriver.Library, StringComparison.Ordinal) ? NvidiaDriver.Advice : InstallAdvice;
}
