using System.Text.Json;
using System.Text.Json.Nodes;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Exports;

/// <summary>
/// Fills the user's folder with an export, made here or on a cluster. The files are first written to a hidden folder
/// inside it, so an export that fails or is stopped changes nothing.
/// </summary>
internal static class ExportTarget
{
    /// <param name="folder">The full path of the user's folder.</param>
    /// <param name="write">Writes the export into the new folder that it is given.</param>
    /// <returns>The export's outcome, with the files' final paths.</returns>
    public static JobOutcome Fill(string folder, Func<string, JobOutcome> write)
    {
        var staging = Path.Join(folder, $".{Guid.NewGuid():N}.partial");
        try
        {
            var outcome = Download.Relocate(write(staging), staging, folder);
            if (!Directory.Exists(staging))
                return outcome;

            var warnings = OutputFiles.Guard(folder, () => new ExportMove(staging, folder).Run());
            return WithWarnings(outcome, warnings);
        }
        catch (InputException error) when (error.Path.StartsWith(staging, StringComparison.Ordinal))
        {
            throw new InputException(folder, error.Cause.Replace(staging, folder, StringComparison.Ordinal), error);
        }
        finally
        {
            if (Directory.Exists(staging))
                Directory.Delete(staging, recursive: true);
        }
    }

    private static JobOutcome WithWarnings(JobOutcome outcome, List<string> warnings)
    {
        var json = JsonSerializer.SerializeToNode(outcome.Json);
        if (warnings.Count == 0 || json?["warnings"] is not JsonArray listed)
            return outcome;

        warnings.ForEach(warning => listed.Add(warning));
        return outcome with { Warnings = [.. outcome.Warnings, .. warnings], Json = json.Deserialize<JsonElement>() };
    }
}
