using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>A value with its 95 % interval over subjects.</summary>
internal readonly record struct Estimate(double Value, Interval Interval)
{
    /// <summary>With Student's interval, which has no width without a degree of freedom.</summary>
    public static Estimate Of(double value, double standardError, int freedom)
    {
        var halfWidth = freedom > 0 ? StudentT.InvCDF(0, 1, freedom, 0.975) * standardError : 0;
        return new Estimate(value, new Interval(value - halfWidth, value + halfWidth));
    }
}

/// <summary>
/// Each class's mean at some points, such as frequencies, and the clusters of points where they differ.
/// </summary>
internal sealed class ClassDifference
{
    private readonly List<double[]> _subjects;
    private readonly bool[] _isAdhd;
    private readonly Lazy<List<Cluster>> _clusters;

    /// <param name="subjects">
    /// Each subject's values. One that is missing takes the mean of all, which favours no class.
    /// </param>
    public ClassDifference(
        List<double[]> subjects,
        bool[] isAdhd,
        IReadOnlyList<int[]> neighbours,
        Grouping grouping,
        long seed
    )
    {
        var means = Array.ConvertAll(Elementwise.Mean(subjects), mean => double.IsFinite(mean) ? mean : 0);
        _subjects = subjects.ConvertAll(values =>
            values.Zip(means, (value, mean) => double.IsFinite(value) ? value : mean).ToArray()
        );
        _isAdhd = isAdhd;

        var test = new ClusterTest(_subjects, neighbours);
        TValues = test.TValues(isAdhd);
        _clusters = new(() => test.Run(isAdhd, grouping, seed));
    }

    public double[] TValues { get; }

    /// <summary>The heaviest first. The shuffles run only when these are asked for.</summary>
    public IReadOnlyList<Cluster> Clusters => _clusters.Value;

    public IEnumerable<Cluster> Significant => Clusters.Where(cluster => cluster.IsSignificant);

    /// <summary>The cluster that a point is in, or null.</summary>
    public Cluster? ClusterAt(int point) => Clusters.FirstOrDefault(cluster => cluster.Points.Contains(point));

    public Estimate Mean(bool isAdhd, int point)
    {
        var values = ValuesOf(isAdhd, point);
        return Estimate.Of(values.Mean(), values.StandardDeviation() / Math.Sqrt(values.Length), values.Length - 1);
    }

    /// <summary>ADHD less control, with the classes' variance pooled.</summary>
    public Estimate Difference(int point)
    {
        var adhd = ValuesOf(isAdhd: true, point);
        var controls = ValuesOf(isAdhd: false, point);
        var freedom = adhd.Length + controls.Length - 2;
        var squares = adhd.Length * adhd.PopulationVariance() + controls.Length * controls.PopulationVariance();
        var standardError = Math.Sqrt(squares / freedom * (1.0 / adhd.Length + 1.0 / controls.Length));
        return Estimate.Of(adhd.Mean() - controls.Mean(), standardError, freedom);
    }

    private double[] ValuesOf(bool isAdhd, int point) =>
        [.. _subjects.Where((_, subject) => _isAdhd[subject] == isAdhd).Select(values => values[point])];
}
