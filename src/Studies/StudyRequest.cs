using System.Text.Json.Nodes;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Presets;

namespace AdhdEeg.Studies;

/// <summary>A study as a user asks for it. It holds the file's text, so another machine can resolve it.</summary>
public sealed record StudyRequest
{
    /// <summary>The sections that shape a dataset, and so carry over when another method is run on it.</summary>
    private static readonly string[] DatasetKeys = ["seed", "cohort.", "prepare.", "extract."];

    public string? Method { get; init; }

    /// <summary>What to call the study file in an error.</summary>
    public string? FileName { get; init; }

    public string? FileText { get; init; }

    /// <summary>Overrides, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    public bool Quick { get; init; }

    /// <summary>
    /// Applies the preset, the file, a quick run's caps and the overrides, in that order, and checks the result.
    /// </summary>
    /// <param name="basis">
    /// A built dataset's study, to start from. Naming another method keeps only what the user chose for the dataset.
    /// </param>
    /// <exception cref="StudyException">A key is unknown, a value is bad or the sweep is too large.</exception>
    public Study Resolve(Study? basis = null)
    {
        var file = ReadFile();
        var overrides = ArgumentLayer.Parse(Set);
        var method = overrides.TextOf("method")
            ?? Method
            ?? file.TextOf("method")
            ?? basis?.Method
            ?? Preset.DefaultName;
        var quickText = overrides.TextOf("quick") ?? file.TextOf("quick");
        var quick = Quick || string.Equals(quickText, "true", StringComparison.OrdinalIgnoreCase);
        var presets = Preset.Layers(method);

        var draft = basis?.Method == method ? new StudyDraft(basis) : StartFromPresets(presets, basis);
        draft.Apply(file);
        if (quick && presets.Append(file).LastOrDefault(layer => layer.Caps.Count > 0) is { } capping)
            draft.Cap(capping);
        draft.Apply(overrides);

        var study = draft.ToStudy();
        study = study with { Method = method, Quick = quick || study.Quick };
        if (basis is not null && KeepsOversizedSweep(study, basis))
            return study;

        SweepLimit.Require(study);
        foreach (var cell in Sweep.Cells(study))
            StudyRules.Check(cell.Study);
        return ModelInputs.WithTheirArrays(study);
    }

    /// <summary>Whether the file or an override sets a key, even to the value that it already has.</summary>
    public bool NamesKey(string key) =>
        ArgumentLayer.Parse(Set).TextOf(key) is not null || ReadFile().TextOf(key) is not null;

    private StudyLayer ReadFile() => TomlLayer.Parse(FileName ?? "the study file", FileText ?? "");

    /// <summary>
    /// A stored run may be past the limit, and must still predict. That changes only <c>[cohort]</c>, so its cells
    /// need no second check.
    /// </summary>
    private static bool KeepsOversizedSweep(Study study, Study basis)
    {
        var cells = SweepLimit.CountCells(study);
        return cells > SweepLimit.MostCells
            && cells == SweepLimit.CountCells(basis)
            && StudyJson.Same(study with { Cohort = basis.Cohort }, basis);
    }

    private static StudyDraft StartFromPresets(IReadOnlyList<StudyLayer> presets, Study? basis)
    {
        var draft = new StudyDraft(basis is null ? new Study() : UsersChoices(basis));
        foreach (var preset in presets)
            draft.Apply(preset);
        return draft;
    }

    /// <summary>The defaults, with what the user chose for the dataset, and nothing that its preset chose.</summary>
    private static Study UsersChoices(Study basis)
    {
        var built = StudyJson.ToTree(basis);
        var preset = StudyJson.ToTree(new StudyRequest { Method = basis.Method }.Resolve());
        var choices = StudyJson.ToTree(new Study());
        foreach (var key in StudyKey.All)
        {
            var carriesOver = DatasetKeys.Any(key.IsUnder) && key.Name != "extract.arrays";
            if (carriesOver && !JsonNode.DeepEquals(key.Get(built), key.Get(preset)))
                key.Set(choices, key.Get(built)?.DeepClone());
        }

        return StudyJson.FromTree(choices);
    }
}
