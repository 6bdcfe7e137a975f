using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Extraction.Quality;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Quality;

/// <summary>Draws one recording's part of the quality page. Any number of threads may use it.</summary>
/// <param name="electrodes">The cohort's.</param>
public sealed class QualityFigures(IReadOnlyList<string> electrodes)
{
    private static readonly Template Part = new("quality-recording.liquid");

    private readonly List<string> _placed = [.. electrodes.Where(Head.HasPlaceFor)];
    private ScalpField? _field;

    private ScalpField Field => LazyInitializer.EnsureInitialized(ref _field, () => new ScalpField(_placed));

    public PackedHtml Draw(string path, RecordingSurvey survey, PreparationSummary summary, CleaningPicture picture)
    {
        var inMicrovolts = Suitability.IsInMicrovolts(survey);
        var unit = inMicrovolts ? "µV" : "units";
        var traces = new TraceFigures(picture, summary, unit);
        Figure?[] figures =
        [
            traces.Kept(),
            Maps(picture.Components),
            CleaningCharts.Spectra(picture, summary, unit),
            CleaningCharts.Amplitudes(picture, summary, unit),
            traces.Rejected(),
        ];
        var html = Part.Render(
            new()
            {
                ["path"] = path,
                ["summary"] = string.Join(' ', Sentences(survey, summary)),
                ["figures"] = figures.OfType<Figure>().Select(Page.BlockValues).ToList(),
            }
        );
        return new PackedHtml(html);
    }

    private static IEnumerable<string> Sentences(RecordingSurvey survey, PreparationSummary summary)
    {
        var cut = Prose.Count(summary.Segments + summary.Rejected, "segment");
        var kept = Prose.Number(summary.Segments);
        yield return $"It lasts {Fixed(survey.Seconds, 0)} s, and {kept} of its {cut} are kept.";

        string WithReason(string electrode) =>
            summary.BadChannels?.GetValueOrDefault(electrode) is { } reason ? $"{electrode} ({reason})" : electrode;

        if (summary.Interpolated.Count > 0)
            yield return $"Interpolated: {Prose.List(summary.Interpolated.Select(WithReason))}.";
        if (summary.RemovedComponents is [])
            yield return "ICA found no component to remove.";
        foreach (var warning in summary.Warnings)
            yield return warning;
    }

    private Figure? Maps(IReadOnlyList<ComponentMap> components)
    {
        if (components.Count == 0 || !components[0].Weights.Keys.Any(Head.HasPlaceFor))
            return null;

        var scale = Axis.Between("Weight", -1, 1, steps: 4);
        return new Figure(
            "components",
            "The removed components",
            "Each map is scaled to its largest weight. The percentage is of the variance above 1 Hz.",
            Field.DrawRows([.. components.Select(Topography)], ColourMap.Difference, scale),
            Csv: ""
        );
    }

    /// <summary>ICA does not see bad channels, so their weights are interpolated.</summary>
    private Topography Topography(ComponentMap map)
    {
        var known = map.Weights.Keys.Where(Head.HasPlaceFor).ToList();
        var spline = new SphericalSpline(known.ConvertAll(electrode => Montage.Position(electrode)!.Value));
        var largest = map.Weights.Values.Max(Math.Abs);

        double WeightAt(string electrode)
        {
            if (map.Weights.TryGetValue(electrode, out var own))
                return own;
            var shares = spline.Weights(Montage.Position(electrode)!.Value);
            return known.Zip(shares, (other, share) => share * map.Weights[other]).Sum();
        }

        var heading = $"{Capitalise(map.Component.Kind)}, {Percent(map.Component.VarianceShare)}";
        return new Topography(heading, [.. _placed.Select(electrode => WeightAt(electrode) / largest)]);
    }
}
