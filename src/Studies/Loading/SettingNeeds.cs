using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Studies.Loading;

/// <summary>What each setting needs in order to take effect, gathered from the descriptors and the sections.</summary>
internal static class SettingNeeds
{
    /// <summary>Where a key has several needs, the first that is not met is the one that a warning names.</summary>
    public static IReadOnlyList<SettingNeed> All { get; } =
    [
        .. StepTable.All.SelectMany(step => step.Needs),
        .. OfExtractors(),
        .. OfModels(),
        .. OfEvaluation(),
        .. OfKindsOfModel(),
    ];

    private static readonly Dictionary<string, SettingNeed[]> ByKey = StudyKey.All.ToDictionary(
        key => key.Name,
        key => All.Where(need => need.Covers(key)).ToArray()
    );

    /// <summary>Why a key has no effect on a study. Null if it has one.</summary>
    public static SettingNeed? FirstUnmet(StudyKey key, Study study) =>
        Array.Find(ByKey[key.Name], need => !need.IsMet(study));

    /// <summary>A key that extractors list needs one of them, and then whatever those that run ask for.</summary>
    private static IEnumerable<SettingNeed> OfExtractors()
    {
        foreach (var key in StudyKey.All)
        {
            var users = ExtractorTable.All.Where(extractor => extractor.Settings.Any(key.IsUnder)).ToList();
            if (users.Count > 0)
                yield return new([key.Name], $"the extractor {Either(users)}", study =>
                    users.Exists(study.Extract.Has)
                );
        }

        foreach (var extractor in ExtractorTable.All)
        {
            foreach (var need in extractor.Needs)
                yield return need with
                {
                    IsMet = study => !study.Extract.Has(extractor) || need.IsMet(study),
                };
        }
    }

    /// <summary>A key that models list needs one of them, and then whatever the chosen one asks for.</summary>
    private static IEnumerable<SettingNeed> OfModels()
    {
        foreach (var key in StudyKey.All)
        {
            var users = ModelTable.All.Where(model => model.Settings.Any(key.IsUnder)).ToList();
            if (users.Count > 0)
                yield return Model([key.Name], $"the model {Either(users)}", users.Contains);
        }

        foreach (var model in ModelTable.All)
        {
            foreach (var need in model.Needs)
                yield return need with
                {
                    IsMet = study => study.Model.Name != model.Name || need.IsMet(study),
                };
        }
    }

    /// <summary>
    /// The keys that follow from what a model reads and how it learns, so that no descriptor lists them.
    /// </summary>
    private static IEnumerable<SettingNeed> OfKindsOfModel()
    {
        string[] networkKeys =
        [
            "train.epochs",
            "train.batch_size",
            "train.learning_rate",
            "train.class_weights",
            "train.validation_share",
            "train.patience",
            "train.device",
            "train.threads",
            "train.checkpoint_seconds",
        ];
        var tsneModels = Either(ModelTable.All.Where(model => model.EmbedsByTsne));
        var pairExtractors = Either(ExtractorTable.All.Where(extractor => extractor.MeasuresPairs));
        return
        [
            Model(networkKeys, "a network", model => model.IsNetwork),
            Model(["model.combine"], "a network that reads images", model => model.Reads == InputKind.Images),
            Model(["model.input", "model.features"], "a model that reads features", model =>
                model.Reads == InputKind.Features
            ),
            Model(["model.selection", "model.nca."], "a single classifier of features", model =>
                model.CanSelectFeatures
            ),
            new(["model.nca."], "model.selection = \"nca\"", study => study.Model.Selection == "nca"),
            Model(["model.tsne.", "evaluate.published.embedding"], tsneModels, model => model.EmbedsByTsne),
            new(["model.pairs"], $"a model that reads {pairExtractors}", ModelInputs.ReadsPairs),
        ];
    }

    private static IEnumerable<SettingNeed> OfEvaluation() =>
        [
            new(["evaluate.folds", "evaluate.repeats"], "evaluate.split = \"k-fold\"", study =>
                study.Evaluate.Split == "k-fold"
            ),
            new(["evaluate.nested", "evaluate.inner_folds"], "a sweep", study => study.Grid.Count > 0),
            new(["evaluate.inner_folds"], "evaluate.nested", study => study.Evaluate.Nested),
            new(["evaluate.published."], "published among evaluate.protocols", study =>
                study.Evaluate.Protocols.Contains("published")
            ),
            new(["evaluate.published.folds"], "another evaluate.published.split than \"holdout\"", study =>
                study.Evaluate.Published.Split != "holdout"
            ),
            new(
                ["evaluate.published.test_share", "evaluate.published.validation_share"],
                "evaluate.published.split = \"holdout\"",
                study => study.Evaluate.Published.Split == "holdout"
            ),
        ];

    private static SettingNeed Model(string[] keys, string what, Func<ModelDescriptor, bool> suits) =>
        new(keys, what, study => suits(study.Model.Descriptor));

    private static string Either(IEnumerable<ExtractorDescriptor> extractors) =>
        string.Join(" or ", extractors.Select(extractor => extractor.Name));

    /// <summary>The models' names in alphabetical order, with ensembles last.</summary>
    private static string Either(IEnumerable<ModelDescriptor> models)
    {
        var ordered = models.OrderBy(model => model.IsEnsemble).ThenBy(model => model.Name, StringComparer.Ordinal);
        return string.Join(" or ", ordered.Select(model => model.Name));
    }
}
