using System.Text.Json;
using System.Text.Json.Nodes;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies;

/// <summary>One combination of a sweep's values.</summary>
/// <param name="Index">Its place in the sweep, from 0.</param>
/// <param name="Values">The swept keys' values, as text. Empty where the study has no sweep.</param>
/// <param name="Study">The study with those values and no grid.</param>
public sealed record Cell(int Index, IReadOnlyDictionary<string, string> Values, Study Study)
{
    public string Name =>
        Values.Count == 0 ? Study.Model.Name : string.Join(", ", Values.Select(value => $"{value.Key}={value.Value}"));
}

/// <summary>Expands a study's grids.</summary>
public static class Sweep
{
    /// <summary>The study's distinct cells. A study without a grid is one cell.</summary>
    public static IReadOnlyList<Cell> Cells(Study study)
    {
        if (study.Grid.Count == 0)
            return [new Cell(0, new Dictionary<string, string>(), study)];
        var plain = study with { Grid = [] };
        return
        [
            .. study
                .Grid.SelectMany(Combinations)
                .Select(values => ToCell(plain, values))
                .DistinctBy(cell => JsonSerializer.Serialize(cell.Study, StudyJson.Options))
                .Select((cell, index) => cell with { Index = index }),
        ];
    }

    private static IEnumerable<(string Key, JsonElement Value)[]> Combinations(
        IReadOnlyDictionary<string, IReadOnlyList<JsonElement>> grid
    ) =>
        grid.Aggregate<KeyValuePair<string, IReadOnlyList<JsonElement>>, IEnumerable<(string, JsonElement)[]>>(
            [
                [],
            ],
            (heads, axis) =>
                heads.SelectMany(head => axis.Value.Select(value => head.Append((axis.Key, value)).ToArray()))
        );

    private static Cell ToCell(Study plain, (string Key, JsonElement Value)[] values)
    {
        var tree = StudyJson.ToTree(plain);
        foreach (var (key, value) in values)
            StudyKey.Named(key).Set(tree, JsonNode.Parse(value.GetRawText()));
        return new Cell(0, values.ToDictionary(pair => pair.Key, pair => TextOf(pair.Value)), StudyJson.FromTree(tree));
    }

    private static string TextOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
}
