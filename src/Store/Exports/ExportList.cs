using System.Text.Json;

namespace AdhdEeg.Store.Exports;

/// <summary>
/// The file in which a folder lists the exports that it holds. The next export reads it, and so do <c>score</c> and the
/// scan of a cohort.
/// </summary>
public static class ExportList
{
    public const string FileName = "adhdeeg-export.json";

    /// <summary>Null if there is no such file, or if it holds no list of a format that this program knows.</summary>
    public static IReadOnlyList<ExportRecord>? Read(string folder)
    {
        var path = Path.Join(folder, FileName);
        if (!File.Exists(path))
            return null;

        try
        {
            using var file = File.OpenRead(path);
            var document = JsonSerializer.Deserialize<Document>(file, StoreJson.Options);
            return document?.FormatVersion <= StoreJson.FormatVersion ? document.Exports : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static void Write(string folder, IReadOnlyList<ExportRecord> exports)
    {
        using var file = File.Create(Path.Join(folder, FileName));
        JsonSerializer.Serialize(file, new Document(StoreJson.FormatVersion, exports), StoreJson.Options);
    }

    private sealed record Document(int FormatVersion, IReadOnlyList<ExportRecord>? Exports);
}
