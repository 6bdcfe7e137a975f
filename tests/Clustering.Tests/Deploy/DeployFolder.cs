using System.Diagnostics;

namespace AdhdEeg.Clustering.Tests.Deploy;

/// <summary>The repository's folder <c>deploy</c>, and the programs that read its files.</summary>
internal static class DeployFolder
{
    public static string PathOf(string relative) => Path.Combine(TestEnvironment.RepositoryRoot, "deploy", relative);

    /// <summary>Runs a program on PATH in that folder, and returns its output. It must succeed.</summary>
    public static async Task<string> Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(TestEnvironment.Program(program), arguments)
        {
            WorkingDirectory = PathOf(""),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var reading = process.StandardOutput.ReadToEndAsync();
        var errors = await process.StandardError.ReadToEndAsync();
        var output = await reading;
        await process.WaitForExitAsync();

        Assert.True(process.ExitCode == 0, $"{program} ended with {process.ExitCode}:\n{output}\n{errors}");
        return output;
    }
}
