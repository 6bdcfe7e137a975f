using System.Numerics.Tensors;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Signal;
using MathNet.Numerics.Distributions;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>Adjoining points at which the classes differ in one direction.</summary>
/// <param name="Points">Their indexes, ascending.</param>
/// <param name="Mass">The sum of the squares of their t values. Squares let a narrow, strong effect count.</param>
public sealed record Cluster(IReadOnlyList<int> Points, double Mass)
{
    /// <summary>How often a shuffle's heaviest cluster was as heavy.</summary>
    public double P { get; init; }

    public bool IsSignificant => P < ClusterTest.SignificanceLevel;
}

/// <summary>
/// The cluster-based permutation test of Maris and Oostenveld (2007), between the classes. It is MNE's
/// <c>permutation_cluster_test</c> with its defaults, except that a cluster never joins points which differ in
/// opposite directions.
/// </summary>
public sealed class ClusterTest
{
    public const double SignificanceLevel = 0.05;
    public const int Shuffles = 4999;

    /// <summary>A shuffle within this share of the real mass ties with it, whatever the rounding.</summary>
    private const double TieTolerance = 1e-9;

    /// <summary>Each subject's values, less the mean over subjects.</summary>
    private readonly double[][] _centred;

    /// <summary>Each point's sum of squares over subjects, which no shuffle changes.</summary>
    private readonly double[] _squares;

    private readonly IReadOnlyList<int[]> _neighbours;

    /// <summary>The t that a point must exceed, in either direction, to be in a cluster.</summary>
    private readonly double _threshold;

    /// <param name="subjects">Three or more, each with a finite value at every point.</param>
    /// <param name="neighbours">For each point, the points that adjoin it.</param>
    public ClusterTest(IReadOnlyList<double[]> subjects, IReadOnlyList<int[]> neighbours)
    {
        var points = Enumerable.Range(0, neighbours.Count).ToArray();
        var means = Array.ConvertAll(points, point => subjects.Average(values => values[point]));
        _centred = [.. subjects.Select(values => Array.ConvertAll(points, point => values[point] - means[point]))];
        _squares = Array.ConvertAll(points, point => _centred.Sum(values => values[point] * values[point]));
        _neighbours = neighbours;
        _threshold = StudentT.InvCDF(0, 1, freedom: subjects.Count - 2, 1 - SignificanceLevel / 2);
    }

    /// <summary>The neighbours of points that lie in a row, as frequencies do.</summary>
    public static int[][] InARow(int points) =>
        [
            .. Enumerable
                .Range(0, points)
                .Select(point => Array.FindAll([point - 1, point + 1], other => other >= 0 && other < points)),
        ];

    /// <summary>Every cluster with its p, the heaviest first.</summary>
    /// <param name="isAdhd">Each subject's class. Both must occur.</param>
    /// <param name="grouping">How the subjects may be shuffled.</param>
    public List<Cluster> Run(IReadOnlyList<bool> isAdhd, Grouping grouping, long seed)
    {
        bool[] classes = [.. isAdhd];
        var clusters = FindClusters(TValues(classes));
        var random = SeededRandom.Derive(seed, "clusters");
        var heaviest = new double[clusters.Count > 0 ? Shuffles : 0];
        for (var shuffle = 0; shuffle < heaviest.Length; shuffle++)
        {
            grouping.Shuffle(classes, random);
            heaviest[shuffle] = FindClusters(TValues(classes)).Select(cluster => cluster.Mass).DefaultIfEmpty(0).Max();
        }

        Cluster WithP(Cluster cluster)
        {
            var asHeavy = heaviest.Count(mass => mass >= cluster.Mass * (1 - TieTolerance));
            return cluster with { P = (asHeavy + 1.0) / (Shuffles + 1) };
        }

        return [.. clusters.OrderByDescending(cluster => cluster.Mass).Select(WithP)];
    }

    /// <summary>Student's t at each point, of ADHD less control. It is 0 where the values do not vary.</summary>
    public double[] TValues(bool[] isAdhd)
    {
        var adhdSums = new double[_squares.Length];
        for (var subject = 0; subject < isAdhd.Length; subject++)
        {
            if (isAdhd[subject])
                TensorPrimitives.Add<double>(adhdSums, _centred[subject], adhdSums);
        }

        // The values are centred, so the controls' sum is minus that of ADHD.
        var adhd = isAdhd.AsSpan().Count(true);
        var reciprocalSizes = 1.0 / adhd + 1.0 / (isAdhd.Length - adhd);
        var t = new double[adhdSums.Length];
        for (var point = 0; point < t.Length; point++)
        {
            var difference = adhdSums[point] * reciprocalSizes;
            var withinClasses = _squares[point] - difference * adhdSums[point];
            var variance = Math.Max(withinClasses, TieTolerance * _squares[point]) / (isAdhd.Length - 2);
            t[point] = variance > 0 ? difference / Math.Sqrt(variance * reciprocalSizes) : 0;
        }

        return t;
    }

    private List<Cluster> FindClusters(double[] t)
    {
        var clusters = new List<Cluster>();
        var isTaken = new bool[t.Length];
        for (var start = 0; start < t.Length; start++)
        {
            if (!isTaken[start] && Math.Abs(t[start]) > _threshold)
                clusters.Add(Grow(start, t, isTaken));
        }

        return clusters;
    }

    /// <summary>Takes every point that can be reached through points beyond the threshold on the same side.</summary>
    private Cluster Grow(int start, double[] t, bool[] isTaken)
    {
        var sign = Math.Sign(t[start]);
        List<int> points = [start];
        isTaken[start] = true;
        for (var next = 0; next < points.Count; next++)
        {
            foreach (var neighbour in _neighbours[points[next]])
            {
                if (isTaken[neighbour] || sign * t[neighbour] <= _threshold)
                    continue;
                isTaken[neighbour] = true;
                points.Add(neighbour);
            }
        }

        points.Sort();
        return new Cluster(points, points.Sum(point => t[point] * t[point]));
    }
}
