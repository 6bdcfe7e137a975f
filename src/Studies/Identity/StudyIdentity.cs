using System.Text.Json.Nodes;

namespace AdhdEeg.Studies.Identity;

/// <summary>
/// A study as a run's id covers it.
/// A setting that format 1 lacked counts only when it is changed, so adding one renames no run.
/// </summary>
public static class StudyIdentity
{
    /// <summary>The keys of format 1. Nothing is ever added here.</summary>
    private const string FirstKeys = """
        method seed quick
        cohort.sample_rate cohort.channels cohort.labels cohort.subject_column cohort.class_column cohort.adhd
        cohort.control cohort.task cohort.session
        prepare.rate prepare.mains prepare.notch_quality prepare.band_pass prepare.low_hz prepare.high_hz
        prepare.filter_order prepare.segment_seconds prepare.electrodes prepare.from_seconds prepare.to_seconds
        prepare.from_marker prepare.to_marker prepare.same_seconds prepare.max_segments prepare.random_segments
        prepare.reject_microvolts prepare.regress_eog prepare.reference prepare.normalise prepare.interpolate
        extract.arrays extract.decomposition extract.modes.count extract.modes.tolerance extract.modes.max_sifts
        extract.modes.trials extract.modes.noise extract.modes.directions extract.spectrogram.window_seconds
        extract.spectrogram.top_hz extract.spectrogram.range_db extract.covariance.band_edges_hz
        extract.covariance.shrinkage extract.connectivity.components extract.connectivity.alpha
        extract.connectivity.window_seconds extract.connectivity.low_hz extract.connectivity.high_hz
        extract.connectivity.kernel_factor extract.features.maps extract.features.dimension
        extract.features.higuchi_steps extract.features.entropy_order extract.features.entropy_tolerance
        extract.multitaper.modes extract.multitaper.penalty extract.multitaper.tolerance extract.multitaper.max_rounds
        extract.multitaper.time_bandwidth extract.multitaper.tapers extract.multitaper.top_hz
        model.name model.input model.components model.combine model.channels model.features model.pairs model.selection
        model.weights model.from_scratch model.c model.stack_c model.kernel model.max_splits model.trees
        model.neighbours model.nca.width model.nca.penalty model.nca.threshold model.nca.passes model.tsne.perplexity
        model.tsne.iterations model.tsne.sample model.tsne.neighbours
        train.epochs train.examples_per_subject train.batch_size train.learning_rate train.class_weights
        train.validation_share train.patience train.augment train.device train.threads train.checkpoint_seconds
        evaluate.protocols evaluate.split evaluate.folds evaluate.repeats evaluate.test_cohort evaluate.group_by
        evaluate.nested evaluate.inner_folds evaluate.permutations evaluate.bootstrap evaluate.baselines
        evaluate.published.split evaluate.published.folds evaluate.published.test_share
        evaluate.published.validation_share
        report.scalp_hz
        grid
        """;

    /// <summary>Format 1's default of <c>report.scalp_hz</c>, which an unset value counts as.</summary>
    private const int FirstScalpHz = 15;

    private static readonly HashSet<string> AlwaysCounted = [.. FirstKeys.Split([' ', '\n'])];

    public static JsonObject Of(Study study)
    {
        var report = study.Report with { ScalpHz = study.Report.ScalpHz ?? FirstScalpHz };
        return WithoutNewDefaults(StudyJson.ToTree(study with { Report = report }), StudyJson.ToTree(new Study()));
    }

    internal static JsonObject WithoutNewDefaults(JsonObject section, JsonObject defaults, string prefix = "")
    {
        foreach (var (name, value) in section.ToList())
        {
            var key = prefix + name;
            var addsNothing = value is JsonObject inner
                ? WithoutNewDefaults(inner, defaults[name]!.AsObject(), key + ".").Count == 0
                : !AlwaysCounted.Contains(key) && JsonNode.DeepEquals(value, defaults[name]);
            if (addsNothing)
                section.Remove(name);
        }

        return section;
    }
}
