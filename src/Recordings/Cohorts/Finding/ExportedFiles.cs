using System.Text.Json;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Finds the files of our own exports among a cohort's. An export's segments are named after their subjects, so they
/// would otherwise join the cohort as further recordings.
/// </summary>
internal static class ExportedFiles
{
    /// <summary>The store's ExportList writes this file. Only its files' names matter here.</summary>
    private const string ListName = "adhdeeg-export.json";

    /// <summary>Takes the exports' files out of <paramref name="files"/>, and notes that.</summary>
    public static void Remove(List<CohortFile> files, DataRoots roots, CohortNotes notes)
    {
        foreach (var list in files.FindAll(file => file.Name == ListName))
        {
            var folder = list.Path[..^ListName.Length];
            var exported = InputFile.Use(list.Source, roots, ReadNames).Select(name => folder + name).ToHashSet();
            if (files.RemoveAll(file => exported.Contains(file.Path)) > 0)
                notes.PassedOver.Add($"The exported files that {list.Path} lists are passed over.");
        }
    }

    private static List<string> ReadNames(InputFile list)
    {
        try
        {
            using var stream = list.OpenForwards();
            var exports = JsonSerializer.Deserialize<Document>(stream, JsonSerializerOptions.Web)?.Exports ?? [];
            return [.. exports.SelectMany(export => export.Files?.Keys.ToList() ?? [])];
        }
        catch (JsonException error)
        {
            throw list.Fault("it is damaged. Move its export out of the cohort's folder.", error);
        }
    }

    private sealed record Document(List<Export>? Exports);

    private sealed record Export(Dictionary<string, string>? Files);
}
