using System.Text.Json.Nodes;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Tests.Preparing;

/// <summary>
/// Makes studies that differ in one setting, from the keys' own types, so a new key needs no line here.
/// </summary>
internal static class SettingChanges
{
    public static Preparation Cohort { get; } = new(128, 50, ["Fz", "Cz"]);

    public static IEnumerable<StudyKey> KeysOf(StepDescriptor step) =>
        StudyKey.All.Where(key => step.Settings.Any(key.IsUnder));

    /// <summary>
    /// The default study and those that differ from it in one of a step's keys, where the step is on.
    /// </summary>
    public static List<Study> StudiesWith(StepDescriptor step) =>
        KeysOf(step)
            .SelectMany(key => Change(new Study(), key))
            .Prepend(new Study())
            .Where(study => step.IsOn(new StepSettings(study, Cohort)))
            .ToList();

    /// <summary>The study with other values of one key. They need not keep the rules.</summary>
    public static List<Study> Change(Study study, StudyKey key)
    {
        var changed = new List<Study>();
        foreach (var value in ValuesFor(key))
        {
            var tree = StudyJson.ToTree(study);
            var names = key.Name.Split('.');
            var section = names[..^1].Aggregate((JsonNode)tree, (node, name) => node[name]!);
            if (JsonNode.DeepEquals(section[names[^1]], value))
                continue;
            section[names[^1]] = value;
            if (TryRead(tree) is { } read)
                changed.Add(read);
        }

        Assert.True(changed.Count > 0, $"This test knows no other value for {key.Name}.");
        return changed;
    }

    private static IEnumerable<JsonNode> ValuesFor(StudyKey key)
    {
        JsonNode[] values = [true, false, 7, 8, "seven", "eight"];
        if (key.Words.Count > 0)
            values = [.. key.Words.Select(word => (JsonNode)word)];
        return key.IsList ? values.Select(value => new JsonArray(value)) : values;
    }

    /// <summary>Null where a value is not of its key's type.</summary>
    private static Study? TryRead(JsonObject tree)
    {
        try
        {
            return StudyJson.FromTree(tree);
        }
        catch (System.Text.Json.JsonException)
        {
            return null;
        }
    }
}
