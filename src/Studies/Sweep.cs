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
    /// <summary>Its swept values, or the model's name where there is no sweep.</summary>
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
        var cells = new List<Cell>();
        var seen = new HashSet<string>();
        foreach (var combination in study.Grid.SelectMany(Combinations))
        {
            var cell = ToCell(cells.Count, plain, combination);
            if (seen.Add(SweptSections(cell.Study).ToJsonString()))
                cells.Add(cell);
        }

        return cells;
    }

    /// <summary>Every way to take one value for each key of a grid. The last key changes fastest.</summary>
    private static List<Choice[]> Combinations(IReadOnlyDictionary<string, IReadOnlyList<JsonElement>> grid)
    {
        List<Choice[]> combinations = [Array.Empty<Choice>()];
        foreach (var (key, values) in grid)
        {
            var longer = new List<Choice[]>();
            foreach (var combination in combinations)
            {
                foreach (var value in values)
                    longer.Add([.. combination, new Choice(key, value)]);
            }

            combinations = longer;
        }

        return combinations;
    }

    private static Cell ToCell(int index, Study plain, Choice[] combination)
    {
        var tree = SweptSections(plain);
        var texts = new Dictionary<string, string>();
        foreach (var (key, value) in combination)
        {
            StudyKey.Named(key).Set(tree, JsonNode.Parse(value.GetRawText()));
            texts[key] = value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
        }

        var swept = StudyJson.FromTree(tree);
        return new Cell(index, texts, plain with { Model = swept.Model, Train = swept.Train });
    }

    /// <summary>All that cells can differ in. They share the other sections, whose lists may be long.</summary>
    private static JsonObject SweptSections(Study study) =>
        JsonSerializer.SerializeToNode(new { study.Model, study.Train }, StudyJson.Options)!.AsObject();

    private sealed record Choice(string Key, JsonElement Value);
}
