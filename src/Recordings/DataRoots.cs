namespace AdhdEeg.Recordings;

/// <summary>
/// The folders that may be read. Every file is checked here before it is opened, with its links followed.
/// </summary>
public sealed class DataRoots
{
    private const int MaxLinks = 40;
    private readonly string[]? _roots;

    private DataRoots(string[]? roots) => _roots = roots;

    /// <summary>No limit, for a user who reads their own files.</summary>
    public static DataRoots Anywhere { get; } = new(null);

    /// <summary>Only what lies under <paramref name="folders"/>. An empty list allows nothing.</summary>
    public static DataRoots Under(IEnumerable<string> folders) => new([.. folders.Select(Resolve)]);

    /// <summary>Returns the path to open for <paramref name="path"/>.</summary>
    /// <exception cref="InputException">It leads outside the roots.</exception>
    public string Check(string path)
    {
        if (_roots is null)
            return path;
        var real = Resolve(path);
        return AnyContains(_roots, real)
            ? real
            : throw new InputException(
                path,
                "it is outside the data roots. Move it under one, or ask the operator to add its folder."
            );
    }

    /// <summary>Whether <paramref name="path"/> leads into a root, whether or not anything is there.</summary>
    public bool Allows(string path) => _roots is null || AnyContains(_roots, Resolve(path));

    private static bool AnyContains(string[] roots, string path) => roots.Any(root => Contains(root, path));

    private static bool Contains(string root, string path) =>
        path == root
        || path.StartsWith(
            Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );

    /// <summary>
    /// Follows links name by name, as the system does, since ".." after a link climbs from the link's target.
    /// </summary>
    private static string Resolve(string path)
    {
        if (path.Contains('\0', StringComparison.Ordinal))
            throw new InputException(path.Replace('\0', '?'), "it is not a valid path.");
        var full = Path.GetFullPath(path);
        var current = Path.GetPathRoot(full)!;
        var pending = new Stack<string>(Names(full));
        for (var links = 0; pending.TryPop(out var name); )
        {
            var next = Path.GetFullPath(Path.Join(current, name));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                current = next;
                continue;
            }

            if (++links > MaxLinks)
                throw new InputException(path, "its links run in a circle.");
            if (Path.IsPathRooted(target))
                current = Path.GetPathRoot(target)!;
            foreach (var step in Names(target))
                pending.Push(step);
        }

        return current;
    }

    private static IEnumerable<string> Names(string path) =>
        Enumerable.Reverse(
            path[Path.GetPathRoot(path)!.Length..]
                .Split(
                    [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                    StringSplitOptions.RemoveEmptyEntries
                )
        );
}
