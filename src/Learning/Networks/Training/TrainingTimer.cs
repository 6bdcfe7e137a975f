using System.Diagnostics;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>Measures how fast a network trains on this machine, so that a run can say how long it will take.</summary>
internal static class TrainingTimer
{
    /// <summary>More than any device gets through in the time, and several batches of the largest size.</summary>
    private const int Examples = 1 << 18;

    // The first steps are slow, since they also allocate memory. So timing ends after the short limit only if
    // it has seen enough reports of progress, and otherwise after the long one.
    private const int EnoughReports = 10;
    private static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan LongLimit = TimeSpan.FromSeconds(2);

    /// <summary>Trains briefly on a few examples, again and again, and returns the seconds that one takes.</summary>
    /// <param name="trainingExamples">The most that a real fit has, so that no larger batch is timed.</param>
    /// <param name="few">With null they are blank, for a network whose real ones would take long to make.</param>
    /// <inheritdoc cref="Network.ToFit" path="/exception"/>
    public static double SecondsPerExample(
        Architecture architecture,
        TrainSettings settings,
        int trainingExamples,
        NetworkData? few = null
    )
    {
        Network.RequireMemory(architecture, settings, trainingExamples);
        var batch = Math.Min(settings.BatchSize ?? architecture.BatchSize, trainingExamples);
        using var network = new Network(architecture, settings with { BatchSize = batch }, seed: 0);
        few ??= NetworkData.OfFloats(1, architecture.FloatsPerExample, (_, values) => values.Fill(0.5f));
        var reports = TimeReports(network, few);

        // Only the later half counts, since by then the pace is steady.
        var from = reports[^(reports.Count / 2 + 1)];
        var to = reports[^1];
        var examples = (to.Fraction - from.Fraction) * network.Settings.Epochs * Examples;
        return (to.Time - from.Time).TotalSeconds / examples;
    }

    private static List<Report> TimeReports(Network network, NetworkData few)
    {
        var reports = new List<Report>();
        var clock = Stopwatch.StartNew();
        using var stop = new CancellationTokenSource();

        void Record(UnitProgress progress)
        {
            reports.Add(new Report(clock.Elapsed, progress.Fraction));
            var limit = reports.Count < EnoughReports ? LongLimit : ShortLimit;
            if (reports[^1].Time - reports[0].Time > limit)
                stop.Cancel();
        }

        try
        {
            var repeated = few with
            {
                Count = Examples,
                RowsOf = index => few.RowsOf(index % few.Count),
                IsAdhd = new bool[Examples],
            };
            network.Fit(repeated, validation: few with { Count = 0 }, new Fitting(0, stop.Token) { Progress = Record });
        }
        catch (OperationCanceledException)
        {
            // Record has seen enough.
        }

        // A fit that ended within one turn has only its start to be measured from.
        return reports.Count > 1 ? reports : [new Report(TimeSpan.Zero, 0), .. reports];
    }

    private sealed record Report(TimeSpan Time, double Fraction);
}
