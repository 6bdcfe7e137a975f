using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies;

/// <summary>What a study's <c>[model]</c> section chooses from a dataset.</summary>
public static class ModelInputs
{
    /// <summary>Whether features are selected inside each training fold.</summary>
    public static bool SelectsFeatures(ModelSettings model) =>
        model.Selection == "nca" && model.Descriptor.CanSelectFeatures;

    /// <summary>The share of a fold's training subjects that is held back. Only networks are validated.</summary>
    public static double ValidationShare(Study study) =>
        study.Model.Descriptor.IsNetwork ? study.Train.ValidationShare : 0;

    /// <summary>The items of a setting that joins them by +.</summary>
    public static string[] Items(string joined) =>
        joined.Split('+', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The extractors whose arrays the model reads.</summary>
    public static IReadOnlyList<ExtractorDescriptor> Extractors(Study study)
    {
        var model = study.Model.Descriptor;
        if (model.Reads != InputKind.Features)
            return [ExtractorTable.DefaultFor(model.Reads)];
        if (study.Model.Input != "auto")
            return [.. Items(study.Model.Input).Select(ExtractorTable.Named)];

        var suitable = study
            .Extract.Arrays.Select(ExtractorTable.Named)
            .Where(extractor => extractor.Gives == InputKind.Features)
            .DefaultIfEmpty(ExtractorTable.DefaultFor(InputKind.Features));
        return model.IsEnsemble ? [.. suitable] : [suitable.First()];
    }

    /// <summary>The names of those extractors, by which a dataset holds their arrays.</summary>
    public static IReadOnlyList<string> Arrays(Study study) =>
        [.. Extractors(study).Select(extractor => extractor.Name)];

    /// <summary>Whether any of them measures pairs of electrodes, among which <c>model.pairs</c> chooses.</summary>
    public static bool ReadsPairs(Study study) => Extractors(study).Any(extractor => extractor.MeasuresPairs);

    /// <summary>The components that <c>model.components</c> chooses.</summary>
    public static IReadOnlyList<string> Components(Study study) =>
        study.Model.Components switch
        {
            ComponentNames.Eeg => study.Model.Descriptor.DefaultComponents,
            "all" => AvailableComponents(study),
            var joined => Items(joined),
        };

    /// <summary>The features that <c>model.features</c> chooses, with each family spelt out. Null is all.</summary>
    public static IReadOnlyList<string>? Features(ModelSettings model) =>
        model.Features == "all" ? null : [.. Items(model.Features).SelectMany(SpellOutFamily)];

    /// <summary>The indexes into <paramref name="electrodes"/> that <c>model.channels</c> chooses, ascending.</summary>
    /// <exception cref="StudyException">It names an electrode or region that the cohort does not have.</exception>
    public static int[] Electrodes(ModelSettings model, IReadOnlyList<string> electrodes)
    {
        var chosen = new SortedSet<int>();
        foreach (var item in Items(model.Channels))
        {
            var found = Enumerable.Range(0, electrodes.Count).Where(index => Chooses(item, electrodes[index])).ToList();
            if (found.Count == 0)
            {
                var regions = electrodes.Select(Montage.RegionOf).OfType<string>();
                var advice = Choices.Advice(item, regions.Concat(electrodes));
                throw new StudyException($"model.channels: the cohort has no electrode for \"{item}\". {advice}");
            }

            chosen.UnionWith(found);
        }

        return [.. chosen];
    }

    /// <summary>The components of all the extractors that the model reads.</summary>
    internal static IReadOnlyList<string> AvailableComponents(Study study) =>
        [.. Extractors(study).SelectMany(extractor => extractor.Components(study.Extract)).Distinct()];

    /// <summary>The study, extracting everything that any of its cells reads.</summary>
    internal static Study WithTheirArrays(Study study)
    {
        var cells = Sweep.Cells(study).Select(cell => cell.Study).ToList();
        var extract = study.Extract with { Arrays = [.. study.Extract.Arrays.Union(cells.SelectMany(Arrays))] };
        foreach (var extractor in ExtractorTable.All)
        {
            var readers = cells.Where(cell => Extractors(cell).Contains(extractor));
            extract = extractor.AdaptToModels(extract, [.. readers.Select(cell => cell.Model)]);
        }

        return study with
        {
            Extract = extract,
        };
    }

    private static IReadOnlyList<string> SpellOutFamily(string item) =>
        item switch
        {
            "time" => ChannelFeatureSettings.Time,
            "nonlinear" => ChannelFeatureSettings.Nonlinear,
            _ => [item],
        };

    /// <summary>An item of <c>model.channels</c> is all, a region, or an electrode by any of its names.</summary>
    private static bool Chooses(string item, string electrode)
    {
        bool Is(string? name) => item.Equals(name, StringComparison.OrdinalIgnoreCase);
        return Is("all")
            || Is(Montage.RegionOf(electrode))
            || Is(electrode)
            || electrode == ElectrodeNames.Resolve(item);
    }
}
