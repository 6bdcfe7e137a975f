namespace AdhdEeg.Testing;

/// <summary>What a test needs from outside the repository. A test that lacks it is skipped, with the reason.</summary>
internal static class TestEnvironment
{
    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>A file or folder of the public test data.</summary>
    public static string Data(string relative)
    {
        var root = Environment.GetEnvironmentVariable("ADHDEEG_TEST_DATA")
            ?? Path.Combine(RepositoryRoot, "..", "shared", "data");
        var path = Path.GetFullPath(Path.Combine(root, relative));
        Assert.SkipUnless(Path.Exists(path), $"The public test data has no {relative}. Set ADHDEEG_TEST_DATA.");
        return path;
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{name} is not on PATH.");
        return path;
    }

    /// <summary>A Python that has safetensors, pandas, scikit-learn and MNE.</summary>
    public static string Python()
    {
        var path = Environment.GetEnvironmentVariable("ADHDEEG_TEST_PYTHON");
        Assert.SkipWhen(path is null, "Set ADHDEEG_TEST_PYTHON to a Python with the packages in CONTRIBUTING.md.");
        return path;
    }

    /// <summary>The lib folder of a libtorch other than the bundled one.</summary>
    public static string Libtorch()
    {
        var path = Environment.GetEnvironmentVariable("ADHDEEG_TEST_LIBTORCH");
        Assert.SkipWhen(path is null, "Set ADHDEEG_TEST_LIBTORCH to the lib folder of conda-forge's libtorch 2.12.");
        return Path.GetFullPath(path);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "AdhdEeg.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the repository.");
        return folder.FullName;
    }
}
