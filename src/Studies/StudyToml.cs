using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies;

/// <summary>Writes a study as a file that resolves to the same study.</summary>
public static class StudyToml
{
    /// <summary>TOML has no null, so this word stands for an unset value.</summary>
    private const string Unset = "none";

    // JSON's numbers, lists and escaped strings are TOML's too.
    private static readonly JsonSerializerOptions Literal = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Every key that is set.</summary>
    /// <param name="comments">Whether to put each key's meaning above it, and show the unset keys too.</param>
    public static string Write(Study study, bool comments = false) =>
        Write(study, StudyKey.All, comments ? CommentedLines : Line);

    /// <summary>Only the keys that had an effect, as a record of what a run did.</summary>
    public static string WriteUsed(Study study)
    {
        var ignored = IgnoredSettings.KeysOf(study);
        return Write(study, StudyKey.All.Where(key => !ignored.Contains(key.Name)), Line);
    }

    /// <summary>Some keys that cannot be swept, with the word none for those that are unset.</summary>
    internal static string WriteInFull(Study study, IEnumerable<StudyKey> keys) =>
        Write(study with { Grid = [] }, keys, (key, value) => Line(key, value ?? Unset));

    private static string Write(Study study, IEnumerable<StudyKey> keys, Func<StudyKey, JsonNode?, string> linesOf)
    {
        var text = new StringBuilder();
        var tree = StudyJson.ToTree(study);
        foreach (var section in keys.GroupBy(key => key.Section))
        {
            if (section.Key != "")
                text.Append("\n[").Append(section.Key).Append("]\n");
            foreach (var key in section.Where(key => !IsInEveryGrid(key, study)))
                text.Append(linesOf(key, key.Get(tree)));
        }

        foreach (var grid in study.Grid)
        {
            text.Append("\n[[grid]]\n");
            foreach (var (name, values) in grid)
                text.Append(GridLine(name, values));
        }

        return text.ToString();
    }

    private static bool IsInEveryGrid(StudyKey key, Study study) =>
        study.Grid.Count > 0 && study.Grid.All(grid => grid.ContainsKey(key.Name));

    private static string Line(StudyKey key, JsonNode? value) =>
        value is null ? "" : $"{key.ShortName} = {value.ToJsonString(Literal)}\n";

    private static string CommentedLines(StudyKey key, JsonNode? value)
    {
        var words = key.Words.Count > 0 ? $" ({string.Join(", ", key.Words)})" : "";
        var line = value is null ? $"# {key.ShortName} =\n" : Line(key, value);
        return $"# {key.Description}{words}\n{line}";
    }

    private static string GridLine(string name, IReadOnlyList<JsonElement> values) =>
        $"{name} = [{string.Join(", ", values.Select(GridValue))}]\n";

    private static string GridValue(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? $"\"{Unset}\"" : JsonSerializer.Serialize(value, Literal);
}
