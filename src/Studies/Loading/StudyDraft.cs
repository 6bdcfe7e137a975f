using System.Text.Json;
using System.Text.Json.Nodes;
using Grid = System.Collections.Generic.Dictionary<
    string,
    System.Collections.Generic.IReadOnlyList<System.Text.Json.JsonElement>
>;

namespace AdhdEeg.Studies.Loading;

/// <summary>A study while its layers are applied, each over the last.</summary>
internal sealed class StudyDraft(Study start)
{
    private static readonly string[] Regions =
    [
        "all",
        "anterior",
        "central",
        "posterior",
        "left-temporal",
        "right-temporal",
    ];

    /// <summary>The one value of each key. A grid that lists the key overrides it.</summary>
    private readonly JsonObject _tree = StudyJson.ToTree(start with { Grid = [] });

    private List<Grid> _grids = [.. start.Grid.Select(grid => grid.ToDictionary())];

    public Study ToStudy()
    {
        var sweeps = _grids.Exists(grid => grid.Count > 0);
        return StudyJson.FromTree(_tree) with { Grid = sweeps ? _grids : [] };
    }

    /// <summary>Sets the layer's keys. If it has grids, they replace those of earlier layers.</summary>
    public void Apply(StudyLayer layer) => NamingSourceInErrors(layer, SetAll);

    /// <summary>Lowers each key of the layer's caps to its cap, in the grids too.</summary>
    public void Cap(StudyLayer layer) => NamingSourceInErrors(layer, CapAll);

    private void SetAll(StudyLayer layer)
    {
        if (layer.Grids.Count > 0)
            _grids = [];
        foreach (var (name, value) in layer.Values)
            Set(StudyKey.Named(name), value);
        if (layer.Grids.Count == 0)
            return;

        var sweptOutside = _grids.FirstOrDefault() ?? [];
        _grids = [.. layer.Grids.Select(grid => ToGrid(grid, sweptOutside))];
    }

    /// <summary>
    /// Keys that a layer lists outside its grids are swept in each grid that does not list them itself.
    /// </summary>
    private static Grid ToGrid(IReadOnlyList<Assignment> assignments, Grid sweptOutside)
    {
        var grid = new Grid();
        foreach (var (name, value) in assignments)
            grid.TryAdd(name, SweptValues(StudyKey.Named(name), value));
        foreach (var (name, values) in sweptOutside)
            grid.TryAdd(name, values);
        return grid;
    }

    private void Set(StudyKey key, SettingValue value)
    {
        if (IsSweep(key, value))
        {
            var values = SweptValues(key, value);
            if (_grids.Count == 0)
                _grids.Add([]);
            foreach (var grid in _grids)
                grid[key.Name] = values;
        }
        else
        {
            key.Set(_tree, key.Parse(value));
            foreach (var grid in _grids)
                grid.Remove(key.Name);
        }
    }

    private void CapAll(StudyLayer layer)
    {
        foreach (var (name, value) in layer.Caps)
        {
            var key = StudyKey.Named(name);
            var cap = JsonSerializer.SerializeToElement(key.Parse(value));
            if (cap.ValueKind != JsonValueKind.Number)
                throw new StudyException($"caps.{name}: only a number can be capped.");

            var current = JsonSerializer.SerializeToElement(key.Get(_tree));
            key.Set(_tree, JsonValue.Create(Capped(current, cap)));
            CapInGrids(name, cap);
        }
    }

    /// <summary>Grids go on sharing a list, since copies could fill the memory before cells are counted.</summary>
    private void CapInGrids(string name, JsonElement cap)
    {
        foreach (var sharing in _grids.Where(grid => grid.ContainsKey(name)).GroupBy(grid => grid[name]))
        {
            JsonElement[] capped = [.. sharing.Key.Select(swept => Capped(swept, cap))];
            foreach (var grid in sharing)
                grid[name] = capped;
        }
    }

    /// <summary>The lower of the two. A key that is unset takes the cap.</summary>
    private static JsonElement Capped(JsonElement value, JsonElement cap) =>
        value.ValueKind == JsonValueKind.Number && value.GetDouble() < cap.GetDouble() ? value : cap;

    private static bool IsSweep(StudyKey key, SettingValue value) =>
        value.Listed && !key.IsList && value.Items.Count != 1 && !ListsElectrodes(key, value);

    /// <summary>A list of plain electrodes is one choice of channels. One with regions or + is a sweep.</summary>
    private static bool ListsElectrodes(StudyKey key, SettingValue value) =>
        key.Name == "model.channels" && value.Items.Count > 0 && value.Items.All(IsPlainElectrode);

    private static bool IsPlainElectrode(string item) =>
        !item.Contains('+', StringComparison.Ordinal) && !Regions.Contains(item, StringComparer.OrdinalIgnoreCase);

    private static IReadOnlyList<JsonElement> SweptValues(StudyKey key, SettingValue value)
    {
        if (!key.CanSweep)
        {
            throw new StudyException(
                $"{key.Name} takes one value. Only keys of [model] and [train] can list several, "
                    + "since the cells of a sweep share one dataset and its folds."
            );
        }

        if (value.Items.Count == 0)
            throw new StudyException($"{key.Name} lists no value.");
        return [.. value.Items.Select(item => JsonSerializer.SerializeToElement(key.Parse(SettingValue.One(item))))];
    }

    private static void NamingSourceInErrors(StudyLayer layer, Action<StudyLayer> apply)
    {
        try
        {
            apply(layer);
        }
        catch (StudyException error)
        {
            throw new StudyException($"{layer.Source}: {error.Message}", error);
        }
    }
}
