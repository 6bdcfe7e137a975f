using System.Text.Json;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Exports;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Exports;

/// <summary>
/// The user's folder for an export, made here or on a cluster. The export is moved into it only once it is whole.
/// </summary>
/// <param name="folder">Its full path.</param>
/// <param name="inputs">The full paths of the files and folders that the dataset is built from.</param>
internal sealed class ExportTarget(string folder, IReadOnlyList<string> inputs)
{
    /// <param name="write">Writes the export into the new folder that it is given.</param>
    /// <returns>The export's outcome, with the files' final paths.</returns>
    public JobOutcome Fill(Func<string, JobOutcome> write)
    {
        if (File.Exists(folder))
            throw new InputException(folder, "it is a file, and --out names a folder here.");

        var isNew = !Directory.Exists(folder);
        try
        {
            using var staging = OutputFiles.Guard(folder, () => new Staging(folder));
            return WriteAndMove(write, staging.PathOf("export"));
        }
        finally
        {
            if (isNew && Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    private static JobOutcome WithWarnings(JobOutcome outcome, List<string> added)
    {
        List<string> warnings = [.. outcome.Warnings, .. added];
        var json = JsonSerializer.SerializeToNode(outcome.Json)!;
        json["warnings"] = JsonSerializer.SerializeToNode(warnings);
        return outcome with { Warnings = warnings, Json = json.Deserialize<JsonElement>() };
    }

    private JobOutcome WriteAndMove(Func<string, JobOutcome> write, string staged)
    {
        try
        {
            var outcome = Download.Relocate(write(staged), staged, folder);
            return WithWarnings(outcome, OutputFiles.Guard(folder, () => MoveIn(staged)));
        }
        catch (InputException error) when (error.Path.StartsWith(staged, StringComparison.Ordinal))
        {
            throw new InputException(folder, error.Cause.Replace(staged, folder, StringComparison.Ordinal), error);
        }
    }

    private List<string> MoveIn(string staged)
    {
        var plan = new ExportPlan(folder, ExportList.Read(staged)!.Single());
        if (plan.InTheWay.Select(name => Path.Join(folder, name)).FirstOrDefault(IsInput) is { } input)
        {
            const string Cause = "it is among the cohort's own files, and the export would replace it.";
            throw new InputException(input, $"{Cause} Choose another folder with --out.");
        }

        return new ExportMove(staged, folder, plan).Run();
    }

    /// <summary>A link may lead into the cohort or out of it, so both the name and the real place count.</summary>
    private bool IsInput(string path) => IsNamedAsInput(path) || DataRoots.Under(inputs).Allows(path);

    private bool IsNamedAsInput(string path) =>
        inputs.Any(input =>
            path == input || path.StartsWith(input + Path.DirectorySeparatorChar, StringComparison.Ordinal)
        );
}
