using System.Text.Json;
using System.Text.Json.Nodes;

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
    private readonly JsonObject _tree = StudyJson.ToTree(start with { Grid = [] });
    private List<Dictionary<string, IReadOnlyList<JsonElement>>> _grids =
    [
        .. start.Grid.Select(grid => grid.ToDictionary()),
    ];

    public Study ToStudy() =>
        StudyJson.FromTree(_tree) with
        {
            Grid = _grids.TrueForAll(grid => grid.Count == 0) ? [] : _grids,
        };

    public void Apply(StudyLayer layer) => Naming(layer, () =>
        {
            if (layer.Grids.Count > 0)
                _grids = [];
            foreach (var (key, value) in layer.Values)
                Set(StudyKey.Named(key), value);
            if (layer.Grids.Count == 0)
                return;

            // Keys that the layer lists outside its grids are swept in each grid that does not list them itself.
            var everywhere = _grids.FirstOrDefault() ?? [];
            _grids =
            [
                .. layer.Grids.Select(grid =>
                    grid.Select(axis => KeyValuePair.Create(axis.Key, Axis(StudyKey.Named(axis.Key), axis.Value)))
                        .UnionBy(everywhere, axis => axis.Key)
                        .ToDictionary()
                ),
            ];
        });

    /// <summary>Lowers each capped key to its cap, in the grids too.</summary>
    public void Cap(StudyLayer layer) => Naming(layer, () =>
        {
            foreach (var (name, value) in layer.Caps)
            {
                var key = StudyKey.Named(name);
                var cap = JsonSerializer.SerializeToElement(key.Parse(value));
                if (cap.ValueKind != JsonValueKind.Number)
                    throw new StudyException($"caps.{name}: only a number can be capped.");
                key.Set(_tree, JsonValue.Create(Lower(JsonSerializer.SerializeToElement(key.Get(_tree)), cap)));
                foreach (var grid in _grids.Where(grid => grid.ContainsKey(name)))
                    grid[name] = [.. grid[name].Select(each => Lower(each, cap))];
            }
        });

    private static JsonElement Lower(JsonElement value, JsonElement cap) =>
        value.ValueKind == JsonValueKind.Number && value.GetDouble() < cap.GetDouble() ? value : cap;

    private void Set(StudyKey key, SettingValue value)
    {
        if (value.Listed && !key.IsList && value.Items.Count != 1 && !ListsElectrodes(key, value))
        {
            var axis = Axis(key, value);
            if (_grids.Count == 0)
                _grids.Add([]);
            _grids.ForEach(grid => grid[key.Name] = axis);
            return;
        }

        key.Set(_tree, key.Parse(value));
        _grids.ForEach(grid => grid.Remove(key.Name));
    }

    /// <summary>A list of plain electrodes is one choice of channels. A list that has regions or combinations is a sweep.</summary>
    private static bool ListsElectrodes(StudyKey key, SettingValue value) =>
        key.Name == "model.channels"
        && value.Items.Count > 0
        && value.Items.All(item =>
            !item.Contains('+', StringComparison.Ordinal) && !Regions.Contains(item, StringComparer.OrdinalIgnoreCase)
        );

    private static IReadOnlyList<JsonElement> Axis(StudyKey key, SettingValue value)
    {
        if (!key.CanSweep)
            throw new StudyException(
                $"{key.Name} takes one value. Only keys of [model] and [train] can list several, since the cells of a sweep share one dataset and its folds."
            );
        if (value.Items.Count == 0)
            throw new StudyException($"{key.Name} lists no value.");
        return [.. value.Items.Select(item => JsonSerializer.SerializeToElement(key.Parse(SettingValue.One(item))))];
    }

    private static void Naming(StudyLayer layer, Action apply)
    {
        try
        {
            apply();
        }
        catch (StudyException error)
        {
            throw new StudyException($"{layer.Source}: {error.Message}", error);
        }
    }
}
