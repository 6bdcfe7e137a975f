using System.Text.Json.Nodes;

namespace AdhdEeg.Studies.Loading;

/// <summary>Which settings have no effect on a study. A run warns of them, and its report leaves them out.</summary>
public static class IgnoredSettings
{
    /// <summary>A sentence for each ignored setting that the user chose.</summary>
    public static IReadOnlyList<string> Warnings(Study study)
    {
        // An outside model's study has no preset, and keeps its dataset's settings only as a description.
        if (study.Model.Descriptor.IsOutside)
            return [];

        var cells = CellsWithGrid(study);
        var request = new StudyRequest { Method = study.Method };
        var defaults = StudyJson.ToTree(new Study());
        var preset = StudyJson.ToTree(request.Resolve());
        var quickPreset = StudyJson.ToTree((request with { Quick = true }).Resolve());

        var warnings = new List<string>();
        foreach (var key in StudyKey.All)
        {
            // A preset's own epochs or folds are no surprise, but a part of its model that is dropped would be.
            List<JsonObject> expected = key.IsUnder("model.") ? [defaults] : [defaults, preset, quickPreset];
            if (Warning(key, cells, expected) is { } warning)
                warnings.Add(warning);
        }

        return warnings;
    }

    /// <summary>The keys that no cell of the study uses.</summary>
    public static IReadOnlySet<string> KeysOf(Study study)
    {
        var cells = CellsWithGrid(study);
        var unused = StudyKey.All.Where(key => cells.TrueForAll(cell => Ignores(cell.Study, key)));
        return unused.Select(key => key.Name).ToHashSet();
    }

    /// <summary>Whether one cell's study uses a key.</summary>
    public static bool Uses(Study cell, string key) => !Ignores(cell, StudyKey.Named(key));

    /// <summary>All that a key needs in order to take effect, in the words of the warnings.</summary>
    public static IReadOnlyList<string> NeedsOf(StudyKey key) =>
        [.. SettingNeeds.All.Where(need => need.Covers(key)).Select(need => need.What)];

    private static bool Ignores(Study study, StudyKey key) => SettingNeeds.FirstUnmet(key, study) is not null;

    /// <summary>The cells, each with the study's grid, since some keys need a sweep.</summary>
    private static List<Cell> CellsWithGrid(Study study) =>
        [.. Sweep.Cells(study).Select(cell => cell with { Study = cell.Study with { Grid = study.Grid } })];

    /// <summary>A key is warned of where no cell uses it, or where a cell sweeps it in vain.</summary>
    /// <param name="expected">Studies whose value for the key the user did not choose, and is not warned of.</param>
    private static string? Warning(StudyKey key, List<Cell> cells, List<JsonObject> expected)
    {
        var ignoring = cells.FindAll(cell => Ignores(cell.Study, key));
        var suspects =
            ignoring.Count == cells.Count ? ignoring : ignoring.FindAll(cell => cell.Values.ContainsKey(key.Name));
        foreach (var cell in suspects.DistinctBy(cell => cell.Values.GetValueOrDefault(key.Name)))
        {
            var value = key.Get(StudyJson.ToTree(cell.Study));
            if (expected.Exists(tree => JsonNode.DeepEquals(key.Get(tree), value)))
                continue;
            var where = cell.Values.ContainsKey(key.Name) ? $" in the cell {cell.Name}" : "";
            return $"{key.Name} is ignored{where}, since it needs {SettingNeeds.FirstUnmet(key, cell.Study)!.What}.";
        }

        return null;
    }
}
