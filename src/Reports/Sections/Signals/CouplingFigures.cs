using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Coupling between electrodes: which pairs there are, which differ most, and each measure by class.</summary>
internal static class CouplingFigures
{
    private const int MaxListedPairs = 10;
    private const double ChanceAuc = 0.5;

    public static IEnumerable<Block> Build(ReportInput input)
    {
        yield return new Paragraph(DescribePairs(input.Electrodes));

        var used = ModelInputs.ReadsPairs(input.Study)
            ? ElectrodePairs.Chosen(input.Study.Model, input.Electrodes)
            : [];
        yield return PairDiagram.Build(input.Electrodes, used);

        var extractor = ConnectivityArrays.Descriptor.Name;
        var chosen = FeatureChoice.Of(input.Study, extractor, input.Electrodes);
        if (chosen.Count == 0)
            yield break;

        var subjects = FeatureMeans.BySubject(input, extractor);
        var columns = chosen
            .Select(column => new Column(column.Index, column.Item, Auc(subjects, column.Index)))
            .ToList();
        yield return StrongestPairs(input, columns);
        yield return MeasuresByClass(input, columns, subjects);
    }

    private static string DescribePairs(IReadOnlyList<string> electrodes)
    {
        List<string> sentences = [];
        foreach (var set in ElectrodePairs.In(electrodes).GroupBy(pair => pair.Set))
            sentences.Add($"The cohort's {set.Key} pairs are {string.Join(", ", set.Select(pair => pair.Name))}.");
        return string.Join(' ', sentences);
    }

    /// <summary>How well one feature alone tells the classes apart. It is above a half if ADHD's are higher.</summary>
    private static double Auc(List<SubjectFeatures> subjects, int column)
    {
        List<LabelledScore> scores = [];
        foreach (var (index, subject) in subjects.Index())
        {
            if (double.IsFinite(subject.Means[column]))
                scores.Add(new LabelledScore(index, subject.Diagnosis == Diagnosis.Adhd, subject.Means[column]));
        }

        return new Roc(scores).Area() ?? ChanceAuc;
    }

    private static Table StrongestPairs(ReportInput input, List<Column> columns)
    {
        string PairName(Column column) =>
            string.Join('-', column.Feature.Electrodes.Select(electrode => input.Electrodes[electrode]));

        // Grouping keeps the order, so each pair's strongest feature is its first.
        var pairs = columns
            .OrderByDescending(column => column.Strength)
            .GroupBy(PairName)
            .OrderByDescending(MeanStrength)
            .ToList();

        List<string[]> rows = [];
        foreach (var pair in pairs.Take(MaxListedPairs))
        {
            var strongest = pair.First();
            rows.Add([
                pair.Key,
                Fixed(ChanceAuc + MeanStrength(pair), 2),
                $"{strongest.Feature.Measure} of {strongest.Feature.Component}",
                Fixed(ChanceAuc + strongest.Strength, 2),
                input.ClassName(isAdhd: strongest.Auc > ChanceAuc),
            ]);
        }

        return new Table(
            $"The pairs that differ most, starting with {pairs[0].Key}. These AUCs describe all subjects and "
                + "test nothing; model.pairs = \"each\" cross-validates every pair alone.",
            ["Pair", "Mean AUC of its features", "Strongest feature", "Its AUC", "Higher in"],
            rows
        );
    }

    private static double MeanStrength(IEnumerable<Column> columns) => columns.Average(column => column.Strength);

    private static Figure MeasuresByClass(ReportInput input, List<Column> columns, List<SubjectFeatures> subjects)
    {
        List<Quantity> quantities = [];
        foreach (var measure in columns.GroupBy(column => column.Feature.Measure))
        {
            List<SubjectValue> values = [];
            foreach (var (subject, diagnosis, means) in subjects)
                values.Add(new SubjectValue(subject, diagnosis, measure.Average(column => means[column.Index])));
            quantities.Add(new Quantity(AxisTitle(measure.Key, input.UnitSymbol), values));
        }

        return ClassChart.Create(
            name: "coupling",
            title: "Each measure by class",
            caption: "One point a subject: the mean over segments, and over the model's pairs and components.",
            input.Labels,
            quantities
        );
    }

    /// <summary>The other measures are ratios, which have no unit.</summary>
    private static string AxisTitle(string measure, string amplitudeUnit) =>
        measure switch
        {
            "cross-power" => $"{Capitalise(measure)} ({amplitudeUnit}²/Hz)",
            "covariance" => $"{Capitalise(measure)} ({amplitudeUnit}²)",
            _ => Capitalise(measure),
        };

    /// <summary>A feature that the model uses, with its place in the stored vector and its AUC alone.</summary>
    private sealed record Column(int Index, Feature Feature, double Auc)
    {
        /// <summary>How far the AUC is from chance, in either direction.</summary>
        public double Strength => Math.Abs(Auc - ChanceAuc);
    }
}
