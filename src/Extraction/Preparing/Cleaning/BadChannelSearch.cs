using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Signal.Features;
using AdhdEeg.Signal.Filters;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>A channel that failed a test, and how many times over its limit it was.</summary>
internal sealed record BadChannel(string Electrode, string Reason, double Excess);

/// <summary>
/// Two of PREP's tests (Bigdely-Shamlo et al., 2015), on the electrodes that have a position and so can be replaced.
/// </summary>
internal sealed class BadChannelSearch
{
    public const string Uncorrelated = "unlike its neighbours";
    public const string HighFrequencyNoise = "high-frequency noise";

    private const int MostSeconds = 600;
    private const int MostNeighbours = 6;

    /// <summary>The cosine of 60 degrees. Electrodes that lie further apart need not be alike.</summary>
    private const double NeighbourCosine = 0.5;

    /// <summary>In a good second, a channel correlates at least this well with one of its neighbours.</summary>
    private const double LeastCorrelation = 0.4;

    /// <summary>
    /// PREP allows 1 % of the seconds. With 19 electrodes on a moving child, that would fail a quarter of all channels.
    /// </summary>
    private const double MostBadSeconds = 0.2;

    /// <summary>A noisy channel is this many robust deviations above the others.</summary>
    private const double NoiseDeviations = 5;

    /// <summary>It is also this many times as noisy, which matters where the others are all alike.</summary>
    private const double NoiseFactor = 1.5;

    private readonly List<string> _electrodes;
    private readonly List<int[]> _neighbours;
    private readonly int[] _badSeconds;
    private readonly List<double>[] _signalSizes;
    private readonly List<double>[] _noiseSizes;

    private BadChannelSearch(List<string> electrodes)
    {
        _electrodes = electrodes;
        var positions = electrodes.ConvertAll(electrode => Montage.Position(electrode)!.Value);
        _neighbours = [.. Enumerable.Range(0, electrodes.Count).Select(row => NeighboursOf(row, positions))];
        _badSeconds = new int[electrodes.Count];
        _signalSizes = [.. electrodes.Select(_ => new List<double>())];
        _noiseSizes = [.. electrodes.Select(_ => new List<double>())];
    }

    /// <summary>The bad channels, worst first.</summary>
    /// <param name="signal">The recording without its band-pass.</param>
    /// <param name="knownBad">Electrodes that are neither tested nor compared with.</param>
    public static List<BadChannel> Run(
        ContinuousSignal signal,
        ICollection<string> knownBad,
        CancellationToken cancellation
    )
    {
        bool IsTested(SegmentRow row) =>
            row.Kind == ChannelKind.Eeg && Montage.Position(row.Name) is not null && !knownBad.Contains(row.Name);

        // PREP counts what lies above 50 Hz as noise. At a low rate, too little lies there.
        var noiseFromHz = Math.Min(50, 0.3 * signal.RateHz);
        var lowPassed = signal.WithFilter(Butterworth.LowPass(order: 4, noiseFromHz, signal.RateHz));
        var whole = FittingCopy.Read(signal, MostSeconds, cancellation).Only(IsTested);
        var slow = FittingCopy.Read(lowPassed, MostSeconds, cancellation).Only(IsTested);

        var search = new BadChannelSearch([.. whole.Rows.Select(row => row.Name)]);
        foreach (var (wholeSecond, slowSecond) in whole.Items.Zip(slow.Items))
            search.Add(wholeSecond, slowSecond);
        if (search._signalSizes is [] or [[], ..])
            return [];

        var failures = search.FindUncorrelated().Concat(search.FindNoisy());
        return [.. failures.OrderByDescending(bad => bad.Excess).DistinctBy(bad => bad.Electrode)];
    }

    private static int[] NeighboursOf(int row, List<Vector3> positions)
    {
        // Rounding lets a tie go the same way on any CPU.
        double Nearness(int other) => Math.Round(Vector3.Dot(positions[row], positions[other]), 3);

        var near = Enumerable
            .Range(0, positions.Count)
            .Where(other => other != row && Nearness(other) >= NeighbourCosine);
        return [.. near.OrderByDescending(Nearness).Take(MostNeighbours)];
    }

    private void Add(Segment whole, Segment slow)
    {
        for (var row = 0; row < _electrodes.Count; row++)
        {
            whole.AddToRow(row, slow.Row(row), -1);
            _noiseSizes[row].Add(Math.Sqrt(whole.Variance(row)));
            _signalSizes[row].Add(Math.Sqrt(slow.Variance(row)));
            TensorPrimitives.Subtract(slow.Row(row), TensorPrimitives.Average<double>(slow.Row(row)), slow.Row(row));
        }

        for (var row = 0; row < _electrodes.Count; row++)
        {
            if (!_neighbours[row].Any(other => Correlate(slow, row, other)))
                _badSeconds[row]++;
        }
    }

    private static bool Correlate(Segment centred, int row, int other) =>
        Math.Abs(TensorPrimitives.CosineSimilarity<double>(centred.Row(row), centred.Row(other))) >= LeastCorrelation;

    /// <summary>Where a channel has only one neighbour, there is no telling which of the two is at fault.</summary>
    private IEnumerable<BadChannel> FindUncorrelated()
    {
        foreach (var (row, electrode) in _electrodes.Index())
        {
            var excess = _badSeconds[row] / (MostBadSeconds * _signalSizes[row].Count);
            if (_neighbours[row].Length >= 2 && excess > 1)
                yield return new BadChannel(electrode, Uncorrelated, excess);
        }
    }

    private IEnumerable<BadChannel> FindNoisy()
    {
        float[] noisiness =
        [
            .. _noiseSizes.Zip(_signalSizes, (noise, signal) => (float)(noise.Median() / signal.Median())),
        ];
        var (usual, deviation) = Peaks.Background(noisiness);
        var limit = Math.Max(usual + NoiseDeviations * deviation, NoiseFactor * usual);
        foreach (var (electrode, own) in _electrodes.Zip(noisiness))
        {
            if (own > limit)
                yield return new BadChannel(electrode, HighFrequencyNoise, own / limit);
        }
    }
}
