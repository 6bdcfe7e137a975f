using System.Globalization;
using Tomlyn;
using Tomlyn.Model;

namespace AdhdEeg.Studies.Loading;

/// <summary>Reads a preset or a study file as a layer.</summary>
internal static class TomlLayer
{
    /// <exception cref="StudyException">The text is not TOML.</exception>
    public static StudyLayer Parse(string source, string text)
    {
        var table = ParseTable(source, text);
        var grids = Take<TomlTableArray>(table, "grid") ?? [];
        var caps = Take<TomlTable>(table, "caps") ?? [];
        return new StudyLayer(source, Flatten(table))
        {
            Grids = [.. grids.Select(grid => Flatten(grid))],
            Caps = Flatten(caps),
        };
    }

    private static TomlTable ParseTable(string source, string text)
    {
        try
        {
            return TomlSerializer.Deserialize<TomlTable>(text) ?? [];
        }
        catch (TomlException error)
        {
            var firstLine = LibraryErrors.FirstLine(error);
            throw new StudyException($"{source}: it is not valid TOML. {firstLine}", error);
        }
    }

    /// <summary>Removes an entry and returns it. One of another type stays, to be refused as an unknown key.</summary>
    private static T? Take<T>(TomlTable table, string name)
        where T : class
    {
        if (!table.TryGetValue(name, out var entry) || entry is not T wanted)
            return null;
        table.Remove(name);
        return wanted;
    }

    /// <summary>Every value in a table and its sections, under its dotted name.</summary>
    private static List<Assignment> Flatten(TomlTable table, string prefix = "")
    {
        var assignments = new List<Assignment>();
        foreach (var (name, value) in table)
        {
            if (value is TomlTable section)
                assignments.AddRange(Flatten(section, $"{prefix}{name}."));
            else if (value is TomlArray list)
                assignments.Add(new Assignment(prefix + name, SettingValue.Many([.. list.Select(ToText)])));
            else
                assignments.Add(new Assignment(prefix + name, SettingValue.One(ToText(value))));
        }

        return assignments;
    }

    private static string ToText(object? value) =>
        value switch
        {
            TomlArray list => string.Join('+', list.Select(ToText)),
            bool flag => flag ? "true" : "false",
            TomlTable or TomlTableArray => "a table",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
