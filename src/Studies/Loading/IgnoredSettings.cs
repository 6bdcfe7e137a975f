using System.Text.Json.Nodes;

namespace AdhdEeg.Studies.Loading;

/// <summary>Which settings have no effect on a study. A run warns of them, and its report leaves them out.</summary>
public static class IgnoredSettings
{
    private static readonly Need Network = new("a network", study => ModelInputs.IsNetwork(study.Model));
    private static readonly Need Images = new("a network that reads images", study =>
        ModelInputs.UsesImages(study.Model)
    );
    private static readonly Need Trajectories = new("causal1 or causal2", study => ModelInputs.UsesSignal(study.Model));
    private static readonly Need Features = new("a model that reads features", study =>
        !Images.IsMet(study) && !Trajectories.IsMet(study)
    );
    private static readonly Need Selecting = new("a single classifier of features", study =>
        Features.IsMet(study) && study.Model.Name != "stack"
    );
    private static readonly Need KFold = new("evaluate.split = \"k-fold\"", study => study.Evaluate.Split == "k-fold");
    private static readonly Need Swept = new("a sweep", study => study.Grid.Count > 0);
    private static readonly Need BandPass = new("prepare.band_pass", study => study.Prepare.BandPass);
    private static readonly Need Holdout = new("evaluate.published.split = \"holdout\"", study =>
        study.Evaluate.Published.Split == "holdout"
    );

    /// <summary>What a key needs in order to take effect. A name that ends in a dot stands for a whole section.</summary>
    private static readonly (string Keys, Need Need)[] Needs =
    [
        ("prepare.notch_quality", new("a notch", study => study.Prepare.Mains != "off")),
        ("prepare.low_hz prepare.filter_order", BandPass),
        ("extract.decomposition extract.modes. extract.spectrogram.", Extractor("spectrogram")),
        ("extract.modes.tolerance extract.modes.max_sifts", Decomposition("emd", "eemd", "memd")),
        ("extract.modes.trials extract.modes.noise", Decomposition("eemd")),
        ("extract.modes.directions", Decomposition("memd")),
        ("extract.covariance.band_edges_hz", Extractor("covariance", "lagged-covariance", "band-power")),
        ("extract.covariance.shrinkage", Extractor("covariance", "lagged-covariance")),
        ("extract.connectivity.", Extractor("connectivity")),
        ("extract.features.", Extractor("channel-features", "feature-maps")),
        ("extract.features.maps", Extractor("feature-maps")),
        ("extract.multitaper.", Extractor("multitaper")),
        ("model.input model.features", Features),
        ("model.combine", Images),
        (
            "model.pairs",
            new("a model that reads connectivity", study => ModelInputs.Arrays(study).Contains("connectivity"))
        ),
        ("model.selection model.nca.", Selecting),
        ("model.nca.", new("model.selection = \"nca\"", study => study.Model.Selection == "nca")),
        ("model.weights model.from_scratch", Model("resnet50")),
        ("model.weights", new("model.from_scratch = false", study => !study.Model.FromScratch)),
        ("model.c", Model("logistic", "svm", "stack")),
        ("model.stack_c", Model("stack")),
        ("model.kernel", Model("svm")),
        ("model.max_splits", Model("tree")),
        ("model.trees", Model("bagged-trees", "random-forest")),
        ("model.neighbours", Model("knn")),
        ("model.tsne.", Trajectories),
        ("train.epochs train.batch_size train.learning_rate", Network),
        ("train.class_weights train.validation_share train.patience", Network),
        ("train.device train.threads train.checkpoint_seconds", Network),
        ("evaluate.folds evaluate.repeats", KFold),
        ("evaluate.nested evaluate.inner_folds", Swept),
        ("evaluate.inner_folds", new("evaluate.nested", study => study.Evaluate.Nested)),
        (
            "evaluate.published.",
            new("published among evaluate.protocols", study => study.Evaluate.Protocols.Contains("published"))
        ),
        (
            "evaluate.published.folds",
            new("another evaluate.published.split than \"holdout\"", study => !Holdout.IsMet(study))
        ),
        ("evaluate.published.test_share evaluate.published.validation_share", Holdout),
        ("evaluate.published.embedding", Trajectories),
    ];

    private static readonly ILookup<string, Need> NeedsByKey = Needs
        .SelectMany(row => row.Keys.Split(' ').SelectMany(KeysUnder), (row, key) => (key.Name, row.Need))
        .ToLookup(each => each.Name, each => each.Need);

    /// <summary>A sentence for each ignored setting that the user chose.</summary>
    public static IReadOnlyList<string> Warnings(Study study)
    {
        var cells = CellsOf(study);
        var preset = new StudyRequest { Method = study.Method };
        var defaults = StudyJson.ToTree(new Study());
        var quickPreset = preset with { Quick = true };
        List<JsonObject> presets = [StudyJson.ToTree(preset.Resolve()), StudyJson.ToTree(quickPreset.Resolve())];

        // A preset's own epochs or folds are no surprise, but a part of its model that is dropped would be.
        List<JsonObject> Unremarkable(StudyKey key) =>
            key.Name.StartsWith("model.", StringComparison.Ordinal) ? [defaults] : [defaults, .. presets];
        return [.. StudyKey.All.Select(key => WarningOn(key, cells, Unremarkable(key))).OfType<string>()];
    }

    /// <summary>The keys that no cell of the study uses.</summary>
    public static IReadOnlySet<string> KeysOf(Study study)
    {
        var cells = CellsOf(study);
        var unused = StudyKey.All.Where(key => cells.TrueForAll(cell => Unmet(key, cell.Study) is not null));
        return unused.Select(key => key.Name).ToHashSet();
    }

    /// <summary>Whether one cell's study uses a key.</summary>
    public static bool Uses(Study cell, string key) => Unmet(StudyKey.Named(key), cell) is null;

    /// <summary>The cells, each still knowing the sweep that it belongs to.</summary>
    private static List<Cell> CellsOf(Study study) =>
        [.. Sweep.Cells(study).Select(cell => cell with { Study = cell.Study with { Grid = study.Grid } })];

    /// <summary>A key is warned of where no cell uses it, or where a cell sweeps it in vain.</summary>
    private static string? WarningOn(StudyKey key, List<Cell> cells, List<JsonObject> unremarkable)
    {
        var ignoring = cells.FindAll(cell => Unmet(key, cell.Study) is not null);
        var blamed = ignoring.Where(cell => ignoring.Count == cells.Count || cell.Values.ContainsKey(key.Name));
        foreach (var cell in blamed.DistinctBy(cell => cell.Values.GetValueOrDefault(key.Name)))
        {
            var value = key.Get(StudyJson.ToTree(cell.Study));
            if (unremarkable.Exists(tree => JsonNode.DeepEquals(key.Get(tree), value)))
                continue;
            var where = cell.Values.ContainsKey(key.Name) ? $" in the cell {cell.Name}" : "";
            return $"{key.Name} is ignored{where}, since it needs {Unmet(key, cell.Study)!.What}.";
        }

        return null;
    }

    private static Need? Unmet(StudyKey key, Study study) =>
        NeedsByKey[key.Name].FirstOrDefault(need => !need.IsMet(study));

    private static IEnumerable<StudyKey> KeysUnder(string name) =>
        name.EndsWith('.')
            ? StudyKey.All.Where(key => key.Name.StartsWith(name, StringComparison.Ordinal))
            : StudyKey.All.Where(key => key.Name == name);

    private static Need Model(params string[] names) =>
        new($"the model {string.Join(" or ", names)}", study => names.Contains(study.Model.Name));

    private static Need Extractor(params string[] names) =>
        new($"the extractor {string.Join(" or ", names)}", study => study.Extract.Arrays.Any(names.Contains));

    private static Need Decomposition(params string[] names) =>
        new($"the decomposition {string.Join(" or ", names)}", study => names.Contains(study.Extract.Decomposition));

    private sealed record Need(string What, Func<Study, bool> IsMet);
}
