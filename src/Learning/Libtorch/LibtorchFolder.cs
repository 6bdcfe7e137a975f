using System.Runtime.InteropServices;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Libtorch;

/// <summary>The one folder that this process takes libtorch's libraries from.</summary>
/// <param name="IsNamed">Whether the user named it in <see cref="Variable"/>.</param>
internal sealed record LibtorchFolder(string Location, bool IsNamed)
{
    public const string Variable = "ADHDEEG_LIBTORCH";

    /// <summary>Where build/Torch.targets puts the bundled libraries, out of TorchSharp's own search.</summary>
    private const string BundledFolder = "libtorch";

    /// <summary>Where the libraries are below a folder that might be named by mistake. A star is any name.</summary>
    private static readonly string[] LikelySubfolders =
    [
        "lib/python*/site-packages/torch/lib",
        "Lib/site-packages/torch/lib",
        "python*/site-packages/torch/lib",
        "torch/lib",
        "libtorch/lib",
        "lib",
    ];

    /// <summary>The folder that the user named, if any. An empty variable names none.</summary>
    public static LibtorchFolder? Named =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } location
            ? new LibtorchFolder(Path.GetFullPath(location), IsNamed: true)
            : null;

    public bool HasLibtorch => Has("torch_cpu");

    /// <exception cref="StudyException">The named folder cannot be used, or no libtorch is found.</exception>
    public static LibtorchFolder Choose()
    {
        var besideProgram = new LibtorchFolder(AppContext.BaseDirectory, IsNamed: false);
        if (Named is not { } named)
            return besideProgram.HasLibtorch ? besideProgram : FindUnnamed();

        // TorchSharp would load that one too, and two copies in one process crash it.
        if (besideProgram.HasLibtorch)
        {
            throw named.Refusal(
                $"this build has its own libtorch in {besideProgram.Location}, and cannot use another.",
                "Unset the variable, or build into an empty folder without -p:TorchBackend=cuda."
            );
        }

        named.RequireLibtorch();
        return named;
    }

    /// <summary>The file of a library such as <c>torch_cpu</c>, as this system names it.</summary>
    public string FileOf(string library)
    {
        if (OperatingSystem.IsWindows())
            return Path.Combine(Location, $"{library}.dll");
        return Path.Combine(Location, OperatingSystem.IsMacOS() ? $"lib{library}.dylib" : $"lib{library}.so");
    }

    public bool Has(string library) => File.Exists(FileOf(library));

    /// <summary>
    /// The folder of the files themselves. conda's PyTorch has only links to them, and a library looks for those that
    /// it needs beside the path that it was loaded by.
    /// </summary>
    public LibtorchFolder FollowLinks()
    {
        var target = File.ResolveLinkTarget(FileOf("torch_cpu"), returnFinalTarget: true);
        return target is null ? this : this with { Location = Path.GetDirectoryName(target.FullName)! };
    }

    /// <summary>The error for a folder that cannot be used: a line for the cause, and one for what to do.</summary>
    public StudyException Refusal(string cause, string advice)
    {
        var subject = IsNamed ? $"{Variable}={Location}" : $"libtorch in {Location}";
        return new StudyException($"{subject}: {cause}\n{advice}");
    }

    private static LibtorchFolder FindUnnamed()
    {
        var libraryPath = Environment.GetEnvironmentVariable("LD_LIBRARY_PATH") ?? "";
        string[] locations =
        [
            Path.Combine(AppContext.BaseDirectory, BundledFolder),
            .. libraryPath.Split(':', StringSplitOptions.RemoveEmptyEntries),
        ];
        var folders = locations.Select(location => new LibtorchFolder(Path.GetFullPath(location), IsNamed: false));
        return folders.FirstOrDefault(folder => folder.HasLibtorch)
            ?? throw new StudyException(
                $"model.name: networks need libtorch, and this build for {RuntimeInformation.RuntimeIdentifier} "
                    + "has none. Methods without a network, such as covariance, still run."
            );
    }

    private static IEnumerable<string> Matching(string root, string pattern)
    {
        var skipUnreadable = new EnumerationOptions { IgnoreInaccessible = true };
        IEnumerable<string> folders = [root];
        foreach (var name in pattern.Split('/'))
            folders = folders.SelectMany(folder => Directory.EnumerateDirectories(folder, name, skipUnreadable));
        return folders.OrderDescending(StringComparer.Ordinal);
    }

    private void RequireLibtorch()
    {
        const string Advice = "Name the lib folder of a PyTorch or libtorch, or unset it to use the bundled one.";
        if (HasLibtorch)
            return;
        if (!Directory.Exists(Location))
            throw Refusal(File.Exists(Location) ? "it is a file, not a folder." : "there is no such folder.", Advice);

        var below = LikelySubfolders.SelectMany(pattern => Matching(Location, pattern));
        var meant = below.FirstOrDefault(location => (this with { Location = location }).HasLibtorch);
        var cause = $"there is no {Path.GetFileName(FileOf("torch_cpu"))} in it.";
        throw Refusal(cause, meant is null ? Advice : $"Set it to {meant}");
    }
}
