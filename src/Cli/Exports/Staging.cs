using System.Diagnostics;
using System.Globalization;

namespace AdhdEeg.Cli.Exports;

/// <summary>
/// A hidden folder inside the user's, for files that are not ready yet. Its name gives its machine and its process. So
/// one that a killed command left behind is known and deleted, which matters because it may hold children's names.
/// </summary>
internal sealed class Staging : IDisposable
{
    private static readonly string Prefix = $".adhdeeg-partial-{Environment.MachineName}+";

    private readonly string _root;

    public Staging(string folder)
    {
        var leftovers = Directory.CreateDirectory(folder).GetDirectories($"{Prefix}*");
        foreach (var leftover in leftovers.Where(IsAbandoned))
            leftover.Delete(recursive: true);

        _root = Path.Join(folder, $"{Prefix}{Environment.ProcessId}+{Guid.NewGuid():N}");
        Directory.CreateDirectory(_root);
    }

    /// <summary>The path of a file or a folder to make in it.</summary>
    public string PathOf(string name) => Path.Join(_root, name);

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static bool IsAbandoned(DirectoryInfo staging)
    {
        var number = staging.Name[Prefix.Length..].Split('+')[0];
        return int.TryParse(number, CultureInfo.InvariantCulture, out var processId) && !IsRunning(processId);
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
