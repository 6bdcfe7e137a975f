using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tests.Features;

public class FeatureTests
{
    private const float Missing = float.NaN;

    [Fact]
    public void A_missing_value_takes_the_training_mean_and_a_constant_feature_is_zero()
    {
        var training = Rows.FromArrays([
            [1, 5, Missing],
            [3, 5, Missing],
            [Missing, 5, Missing],
        ]);
        var unseen = Rows.FromArrays([
            [Missing, 9, 1],
            [5, 5, Missing],
        ]);

        Assert.Equal([0, 0, 0, 3, 0, 0], Scaler.Fit(training).Apply(unseen).Values);
    }

    [Fact]
    public void The_tangent_space_measures_each_band_from_its_own_training_mean()
    {
        // Two bands of 2 x 2 matrices, as upper triangles. These are diagonal, so their logarithms just subtract.
        var training = Rows.FromArrays([
            [1, 0, 2, 0, 0, 1],
            [3, 0, 4, 2, 0, -1],
        ]);
        var unseen = Rows.FromArrays([
            [3, 0, 1, 4, 0, 5],
        ]);

        var tangents = TangentSpace.Fit(training, bands: 2).Apply(unseen, CancellationToken.None);

        Oracle.Close([1, 0, -2, 3, 0, 5], tangents.Values, 1e-6);
    }

    [Fact]
    public void Selection_finds_planted_features_among_noise()
    {
        var rows = UniformRows(count: 400, width: 60);

        // Neither feature 7 nor feature 21 says anything alone.
        var isAdhd = new bool[rows.Count];
        for (var row = 0; row < rows.Count; row++)
            isAdhd[row] = 4 * (rows[row][7] - 0.5) * (rows[row][21] - 0.5) + rows[row][40] - 0.5 > 0;

        var fitting = new Fitting(1, CancellationToken.None);
        var weights = NeighbourhoodSelection.Weigh(rows, isAdhd, new SelectionSettings(), fitting);

        var heaviest = Enumerable.Range(0, rows.Width).OrderByDescending(feature => weights[feature]).Take(3);
        Assert.Equal([7, 21, 40], heaviest.Order());
        Assert.InRange(weights.Count(weight => weight > 0.02 * weights.Max()), 3, 15);
    }

    [Fact]
    public void A_fold_selects_and_scales_without_looking_at_other_examples()
    {
        var study = new Study
        {
            Model = new ModelSettings { Name = "lda", Selection = "nca" },
        };
        var rows = UniformRows(count: 100, width: 6);
        var isAdhd = Enumerable.Range(0, rows.Count).Select(row => rows[row][0] > rows[row][1]).ToArray();
        var fitting = new Fitting(study.Seed, CancellationToken.None);

        (float[] Weights, float[] Scores) FitBesideUnseen(float unseenSize)
        {
            var table = new FeatureTable(segments: [rows.Count, 20], rows.Width);
            for (var row = 0; row < rows.Count; row++)
                rows[row].CopyTo(table[0, row]);
            for (var row = 0; row < 20; row++)
                table[1, row].Fill(unseenSize * row);

            using var learner = new FeatureLearner(study, table);
            var training = new LabelledExamples([.. table.ExamplesOf(0)], isAdhd, new int[rows.Count]);
            using var model = learner.Fit(training, new LabelledExamples([], [], []), fitting);
            return (model.Details.FeatureWeights!, model.Score(training.Examples, CancellationToken.None));
        }

        var besideLarge = FitBesideUnseen(1000);
        var besideZeros = FitBesideUnseen(0);

        // The second fit reuses the first's selection, so the weights are checked against the training rows alone.
        var scaled = Scaler.Fit(rows, toUnitRange: true).Apply(rows);
        Assert.Equal(NeighbourhoodSelection.Weigh(scaled, isAdhd, study.Model.Nca, fitting), besideLarge.Weights);
        Assert.Equal(besideZeros.Scores, besideLarge.Scores);
    }

    private static Rows UniformRows(int count, int width)
    {
        var random = new SeededRandom(3);
        var rows = new Rows(count, width);
        foreach (ref var value in rows.Values.AsSpan())
            value = (float)random.NextDouble();
        return rows;
    }
}
