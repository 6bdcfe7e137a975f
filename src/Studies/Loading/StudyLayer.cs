using System.Globalization;
using Tomlyn;
using Tomlyn.Model;

namespace AdhdEeg.Studies.Loading;

/// <summary>What a user wrote for a key, not yet typed.</summary>
/// <param name="Text">The value, for a key that takes one.</param>
/// <param name="Items">The value, for a key that takes a list.</param>
/// <param name="Listed">Whether it was written as a list.</param>
internal sealed record SettingValue(string Text, IReadOnlyList<string> Items, bool Listed)
{
    public static SettingValue One(string text) => new(text, [text], Listed: false);

    public static SettingValue Many(IReadOnlyList<string> items) => new(string.Join('+', items), items, Listed: true);
}

/// <summary>The keys that one source sets: a preset, a study file or the command line.</summary>
internal sealed record StudyLayer(string Source, IReadOnlyList<(string Key, SettingValue Value)> Values)
{
    public IReadOnlyList<IReadOnlyList<(string Key, SettingValue Value)>> Grids { get; init; } = [];

    /// <summary>The upper limits of a quick run.</summary>
    public IReadOnlyList<(string Key, SettingValue Value)> Caps { get; init; } = [];

    public string? TextOf(string key) => Values.LastOrDefault(pair => pair.Key == key).Value?.Text;

    public static StudyLayer FromToml(string source, string text)
    {
        try
        {
            var table = TomlSerializer.Deserialize<TomlTable>(text) ?? [];
            var grids =
                table.TryGetValue("grid", out var grid) && grid is TomlTableArray tables && table.Remove("grid")
                    ? tables
                    : [];
            var caps =
                table.TryGetValue("caps", out var cap) && cap is TomlTable limits && table.Remove("caps") ? limits : [];
            return new StudyLayer(source, [.. Flatten(table, "")])
            {
                Grids = [.. grids.Select(each => Flatten(each, "").ToList())],
                Caps = [.. Flatten(caps, "")],
            };
        }
        catch (TomlException error)
        {
            throw new StudyException($"{source}: it is not valid TOML. {error.Message.Split('\n')[0].Trim()}", error);
        }
    }

    /// <summary>Reads <c>key=value</c>. A shell eats quotes, so values need none, and <c>a,b</c> is a list like <c>[a, b]</c>.</summary>
    public static StudyLayer FromArguments(IEnumerable<string> assignments) =>
        new(
            "--set",
            [
                .. assignments.Select(assignment =>
                {
                    if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var text])
                        throw new StudyException($"--set {assignment}: write it as key=value, such as train.epochs=5.");
                    var bracketed = text is ['[', .., ']'];
                    string[] items =
                    [
                        .. (bracketed ? text[1..^1] : text)
                            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                            .Select(Unquote),
                    ];

                    // Outside brackets, 0,5 may be a decimal comma and a path may hold a comma. Neither is a sweep.
                    var words =
                        items.Length > 1
                        && key
                            is "model.name"
                                or "model.components"
                                or "model.channels"
                                or "model.input"
                                or "model.features"
                                or "model.pairs"
                                or "model.selection";
                    return (
                        key,
                        bracketed || words
                            ? SettingValue.Many(items)
                            : new SettingValue(Unquote(text), items, Listed: false)
                    );
                }),
            ]
        );

    private static string Unquote(string text) => text is ['"', .., '"'] or ['\'', .., '\''] ? text[1..^1] : text;

    private static IEnumerable<(string, SettingValue)> Flatten(TomlTable table, string prefix) =>
        table.SelectMany(pair =>
            pair.Value switch
            {
                TomlTable section => Flatten(section, $"{prefix}{pair.Key}."),
                TomlArray list => [(prefix + pair.Key, SettingValue.Many([.. list.Select(TextOf)]))],
                _ => [(prefix + pair.Key, SettingValue.One(TextOf(pair.Value)))],
            }
        );

    private static string TextOf(object? value) =>
        value switch
        {
            TomlArray list => string.Join('+', list.Select(TextOf)),
            bool flag => flag ? "true" : "false",
            TomlTable or TomlTableArray => "a table",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
