namespace AdhdEeg.Testing;

/// <summary>An empty folder that is removed with its contents when the test ends.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("adhdeeg-test-").FullName;

    /// <summary>The path of <paramref name="relative"/> in this folder, whose parent then exists.</summary>
    public string this[string relative]
    {
        get
        {
            var path = System.IO.Path.Combine(Path, relative);
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
            return path;
        }
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
