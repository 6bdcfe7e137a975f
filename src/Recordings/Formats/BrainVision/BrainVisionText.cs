namespace AdhdEeg.Recordings.Formats;

/// <summary>The sections and keys of a BrainVision header or marker file.</summary>
internal sealed class BrainVisionText
{
    private readonly Dictionary<string, List<KeyValuePair<string, string>>> _sections = new(
        StringComparer.OrdinalIgnoreCase
    );

    public BrainVisionText(InputFile file, int limit)
    {
        var section = new List<KeyValuePair<string, string>>();
        foreach (
            var line in TextDecoding
                .Decode(file.ReadAll(limit))
                .Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            if (line is ['[', .. var name, ']'])
            {
                // The first of two sections of one name counts, since the free text under [Comment] may quote another.
                section = [];
                if (!name.Trim().Equals("Comment", StringComparison.OrdinalIgnoreCase))
                    _sections.TryAdd(name.Trim(), section);
            }
            else if (line[0] != ';' && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                section.Add(new(key, value));
            }
        }
    }

    public IReadOnlyList<KeyValuePair<string, string>> this[string section] =>
        _sections.GetValueOrDefault(section) ?? [];

    /// <summary>A key's value, or null where it is absent or empty.</summary>
    public string? this[string section, string key] =>
        this[section].FirstOrDefault(pair => pair.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value
            is { Length: > 0 } value
            ? value
            : null;

    /// <summary>An entry's fields, within which <c>\1</c> stands for a comma.</summary>
    public static string[] Fields(string value) =>
        [
            .. value
                .Split(',', StringSplitOptions.TrimEntries)
                .Select(field => field.Replace("\\1", ",", StringComparison.Ordinal)),
        ];
}
