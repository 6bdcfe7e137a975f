using System.Text.Json;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Finds the files of our own exports among a cohort's. An export's segments are named after their subjects, so they
/// would otherwise join the cohort as further recordings.
/// </summary>
internal static class ExportedFiles
{
    /// <summary>An export lists its files in one of these, as the keys of the object <c>files</c>.</summary>
    private static readonly string[] RecordNames = ["adhdeeg-dataset.json", "adhdeeg-run.json"];

    /// <summary>Takes the exports' files out of <paramref name="files"/>, and notes that.</summary>
    public static void Remove(List<CohortFile> files, DataRoots roots, CohortNotes notes)
    {
        foreach (var record in files.FindAll(file => RecordNames.Contains(file.Name)))
        {
            var folder = record.Path[..^record.Name.Length];
            var exported = ListedIn(record, roots).Select(name => folder + name).ToHashSet();
            if (files.RemoveAll(file => exported.Contains(file.Path)) > 0)
                notes.PassedOver.Add($"The exported files that {record.Path} lists are passed over.");
        }
    }

    private static List<string> ListedIn(CohortFile record, DataRoots roots) =>
        InputFile.Use(record.Source, roots, file =>
        {
            try
            {
                using var stream = file.OpenForwards();
                var listing = JsonSerializer.Deserialize<ExportListing>(stream, JsonSerializerOptions.Web);
                return listing?.Files?.Keys.ToList() ?? [];
            }
            catch (JsonException error)
            {
                throw file.Fault("it is damaged. Move its export out of the cohort's folder.", error);
            }
        });

    private sealed record ExportListing(Dictionary<string, long>? Files);
}
