using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies;

/// <summary>Writes a study as a file that resolves to the same study.</summary>
public static class StudyToml
{
    // JSON's numbers, lists and escaped strings are TOML's too.
    private static readonly JsonSerializerOptions Literal = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Every key that is set. With <paramref name="comments"/>, each has its meaning above it, and unset keys are shown too.</summary>
    public static string Write(Study study, bool comments = false) => Write(study, StudyKey.All, comments);

    /// <summary>Only the keys that had an effect, as a record of what a run did.</summary>
    public static string WriteUsed(Study study)
    {
        var ignored = IgnoredSettings.KeysOf(study);
        return Write(study, StudyKey.All.Where(key => !ignored.Contains(key.Name)), comments: false);
    }

    private static string Write(Study study, IEnumerable<StudyKey> keys, bool comments)
    {
        var (text, tree) = (new StringBuilder(), StudyJson.ToTree(study));
        foreach (var section in keys.GroupBy(key => key.Name[..Math.Max(0, key.Name.LastIndexOf('.'))]))
        {
            if (section.Key != "")
                text.Append("\n[").Append(section.Key).Append("]\n");
            foreach (
                var key in section.Where(key =>
                    study.Grid.Count == 0 || !study.Grid.All(grid => grid.ContainsKey(key.Name))
                )
            )
            {
                var (name, value) = (key.Name[(key.Name.LastIndexOf('.') + 1)..], key.Get(tree));
                if (comments)
                    text.Append("# ")
                        .Append(key.Description)
                        .Append(key.Words.Count > 0 ? $" ({string.Join(", ", key.Words)})\n" : "\n");
                if (value is not null)
                    text.Append(name).Append(" = ").Append(value.ToJsonString(Literal)).Append('\n');
                else if (comments)
                    text.Append("# ").Append(name).Append(" =\n");
            }
        }

        foreach (var grid in study.Grid)
        {
            text.Append("\n[[grid]]\n");
            foreach (var (key, values) in grid)
                text.Append(key)
                    .Append(" = [")
                    .AppendJoin(
                        ", ",
                        values.Select(value =>
                            value.ValueKind == JsonValueKind.Null
                                ? "\"none\""
                                : JsonSerializer.Serialize(value, Literal)
                        )
                    )
                    .Append("]\n");
        }

        return text.ToString();
    }
}
