using System.Text.Json.Nodes;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Presets;

namespace AdhdEeg.Studies;

/// <summary>A study as a user asks for it. It holds the file's text, so it can be resolved on another machine.</summary>
public sealed record StudyRequest
{
    public string? Method { get; init; }

    /// <summary>What to call the study file in an error.</summary>
    public string? FileName { get; init; }

    public string? FileText { get; init; }

    /// <summary>Overrides, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    public bool Quick { get; init; }

    /// <summary>Applies the preset, the file, the caps of a quick run and the overrides, in that order, and checks the result.</summary>
    /// <param name="basis">The study of a built dataset, to start from. Naming another method keeps only its cohort and preparation.</param>
    /// <exception cref="StudyException">A key is unknown or a value is bad.</exception>
    public Study Resolve(Study? basis = null)
    {
        var file = StudyLayer.FromToml(FileName ?? "the study file", FileText ?? "");
        var overrides = StudyLayer.FromArguments(Set);
        var method = overrides.TextOf("method")
            ?? Method
            ?? file.TextOf("method")
            ?? basis?.Method
            ?? Preset.DefaultName;
        var presets = Preset.Layers(method);

        var continues = basis?.Method == method;
        var draft = new StudyDraft(
            continues ? basis!
            : basis is null ? new Study()
            : OwnChoices(basis)
        );
        foreach (var preset in continues ? [] : presets)
            draft.Apply(preset);
        draft.Apply(file);
        var quick =
            Quick
            || string.Equals(
                overrides.TextOf("quick") ?? file.TextOf("quick"),
                "true",
                StringComparison.OrdinalIgnoreCase
            );
        if (quick)
            draft.Cap(presets.Append(file).LastOrDefault(layer => layer.Caps.Count > 0) ?? file);
        draft.Apply(overrides);

        var study = draft.ToStudy();
        study = study with { Method = method, Quick = quick || study.Quick };
        foreach (var cell in Sweep.Cells(study))
            StudyRules.Check(cell.Study);
        return ModelInputs.WithTheirArrays(study);
    }

    /// <summary>Whether the file or an override sets a key, even to the value that it already has.</summary>
    public bool NamesKey(string key) =>
        (
            StudyLayer.FromArguments(Set).TextOf(key)
            ?? StudyLayer.FromToml(FileName ?? "the study file", FileText ?? "").TextOf(key)
        )
            is not null;

    /// <summary>The defaults, with what the user chose for the cohort and its preparation, and nothing that the study's preset chose.</summary>
    private static Study OwnChoices(Study basis)
    {
        var (given, preset, tree) = (
            StudyJson.ToTree(basis),
            StudyJson.ToTree(new StudyRequest { Method = basis.Method }.Resolve()),
            StudyJson.ToTree(new Study())
        );
        foreach (
            var key in StudyKey.All.Where(key =>
                key.Name.Split('.')[0] is "seed" or "cohort" or "prepare" or "extract" && key.Name != "extract.arrays"
            )
        )
            if (!JsonNode.DeepEquals(key.Get(given), key.Get(preset)))
                key.Set(tree, key.Get(given)?.DeepClone());
        return StudyJson.FromTree(tree);
    }
}
