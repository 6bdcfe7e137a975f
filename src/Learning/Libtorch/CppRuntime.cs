using System.Collections;
using System.Runtime.InteropServices;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>
/// conda's libtorch needs the newer libstdc++ that lies beside it. A Linux process holds only one, and .NET has
/// loaded the system's before any of this program runs. So the program starts again, with the newer one loaded first.
/// </summary>
public static class CppRuntime
{
    private const string Library = "libstdc++.so.6";

    /// <summary>Set in the restarted program, so that it cannot restart for ever.</summary>
    private const string RestartedVariable = "ADHDEEG_RESTARTED_WITH";

    /// <summary>Each list ends with a null. See execve(2).</summary>
    private delegate int Execve(nint program, nint[] arguments, nint[] environment);

    /// <summary>
    /// Call this before the program does anything. Where a restart is needed it does not return: the new program takes
    /// over this process, with its id, arguments and streams. If that fails, loading libtorch later gives the error.
    /// </summary>
    public static void RestartIfLibtorchNeedsNewer()
    {
        if (!OperatingSystem.IsLinux() || LibtorchFolder.Named is not { HasLibtorch: true } folder)
            return;

        var offered = Path.Combine(folder.FollowLinks().Location, Library);
        var hasRestarted = Environment.GetEnvironmentVariable(RestartedVariable) == offered;
        var isSound = ElfHeader.Read(offered) is { IsForX64: true, IsCutShort: false };
        if (!hasRestarted && isSound && IsNewerThanLoaded(offered))
            Restart(EnvironmentThatLoads(offered));
    }

    private static bool IsNewerThanLoaded(string offered)
    {
        var mappings = File.ReadLines("/proc/self/maps");
        var loaded = mappings.FirstOrDefault(line => line.Contains(Library, StringComparison.Ordinal));
        var offeredFile = File.ResolveLinkTarget(offered, returnFinalTarget: true)?.Name;
        return VersionOf(offeredFile) > VersionOf(loaded);
    }

    /// <summary>A library's own file is named like libstdc++.so.6.0.30. An unknown version is the lowest.</summary>
    private static Version VersionOf(string? file) =>
        Version.TryParse(file?.Split(".so.")[^1], out var version) ? version : new Version();

    private static Dictionary<string, string?> EnvironmentThatLoads(string library)
    {
        var variables = new Dictionary<string, string?>();
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
            variables[(string)variable.Key] = (string?)variable.Value;

        void PutFirst(string name, string path) =>
            variables[name] = variables.GetValueOrDefault(name) is { Length: > 0 } rest ? $"{path}:{rest}" : path;

        // LD_PRELOAD leaves the system's OpenSSL and the like in use, but cannot hold a path with a space.
        if (library.Contains(' ', StringComparison.Ordinal))
            PutFirst("LD_LIBRARY_PATH", Path.GetDirectoryName(library)!);
        else
            PutFirst("LD_PRELOAD", library);
        variables[RestartedVariable] = library;
        return variables;
    }

    private static void Restart(Dictionary<string, string?> variables)
    {
        // Unlike .NET's own list, this one also has the arguments of the dotnet command. A zero ends each.
        var arguments = File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1];
        var environment = variables.Select(variable => $"{variable.Key}={variable.Value}");
        var program = Marshal.StringToCoTaskMemUTF8(Environment.ProcessPath);
        var execve = SystemLoader.Function<Execve>(NativeLibrary.Load("libc.so.6"), "execve")!;
        RemoveDiagnosticSocket();
        execve(program, NativeList(arguments), NativeList(environment));
    }

    /// <summary>.NET removes it only at an exit, and the new program needs the same name.</summary>
    private static void RemoveDiagnosticSocket()
    {
        var pattern = $"dotnet-diagnostic-{Environment.ProcessId}-*-socket";
        try
        {
            foreach (var socket in Directory.GetFiles(Path.GetTempPath(), pattern))
                File.Delete(socket);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It only leaves an empty file behind.
        }
    }

    private static nint[] NativeList(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];
}
