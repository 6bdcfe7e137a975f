using System.Text.Json;
using System.Text.Json.Nodes;

namespace AdhdEeg.Store.Jobs;

/// <summary>
/// A file that a seed serves, or an archive of several. Only the client knows where it will be saved, so an outcome has
/// <see cref="Place"/> wherever it names that file or the archive's folder.
/// </summary>
/// <param name="Route">Its path on a seed's endpoint.</param>
/// <param name="DefaultName">The file or folder to save it as, unless the user names one.</param>
/// <param name="IsArchive">Whether it is a zip archive, to be unpacked.</param>
public sealed record Download(string Route, string DefaultName, bool IsArchive)
{
    public const string Place = "<download>";

    /// <summary>The default name of an archive whose files go straight into the user's working folder.</summary>
    public const string WorkingFolder = ".";

    public static Download OfJob(string id, string defaultFolder) =>
        new($"/jobs/{id}/files", defaultFolder, IsArchive: true);

    public static Download OfWeights(string run) =>
        new($"/runs/{run}/weights", $"{run}-weights.safetensors", IsArchive: false);

    /// <summary>The outcome with one path in place of another, in its text and in every string of its JSON.</summary>
    public static JobOutcome Relocate(JobOutcome outcome, string from, string to)
    {
        var json = JsonSerializer.SerializeToNode(outcome.Json);
        Replace(json, from, to);
        return outcome with
        {
            Text = outcome.Text.Replace(from, to, StringComparison.Ordinal),
            Json = json is null ? null : JsonSerializer.SerializeToElement(json),
        };
    }

    private static void Replace(JsonNode? node, string from, string to)
    {
        switch (node)
        {
            case JsonObject properties:
                properties.ToList().ForEach(property => Replace(property.Value, from, to));
                break;

            case JsonArray items:
                items.ToList().ForEach(item => Replace(item, from, to));
                break;

            case JsonValue value
                when value.TryGetValue(out string? text) && text.StartsWith(from, StringComparison.Ordinal):
                value.ReplaceWith(to + text[from.Length..]);
                break;
        }
    }
}
