using System.Diagnostics;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Learning.Networks;

/// <summary>Measures how fast a network trains on this machine, so that a run can say how long it will take.</summary>
internal static class TrainingTimer
{
    private const int BatchesPerEpoch = 40;

    // The first steps are slow, since they also allocate memory. So timing ends after the short limit only if
    // it has seen enough steps, and otherwise after the long one.
    private const int EnoughSteps = 10;
    private static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan LongLimit = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Trains briefly on blank examples, and returns the seconds that one example takes. It spoils the weights.
    /// </summary>
    public static double SecondsPerExample(Network network)
    {
        var stepEnds = TimeSteps(network);

        // Only the later half of the steps counts, since by then the pace is steady.
        var countedSteps = stepEnds.Count / 2;
        var elapsed = Stopwatch.GetElapsedTime(stepEnds[^(countedSteps + 1)], stepEnds[^1]);
        return elapsed.TotalSeconds / countedSteps / network.Architecture.BatchSize;
    }

    /// <summary>The timestamp at the end of each step.</summary>
    private static List<long> TimeSteps(Network network)
    {
        var stepEnds = new List<long>();
        using var stop = new CancellationTokenSource();

        void RecordStep(UnitProgress _)
        {
            stepEnds.Add(Stopwatch.GetTimestamp());
            var limit = stepEnds.Count < EnoughSteps ? LongLimit : ShortLimit;
            if (stepEnds.Count > 1 && Stopwatch.GetElapsedTime(stepEnds[0]) > limit)
                stop.Cancel();
        }

        try
        {
            var training = BlankExamples(BatchesPerEpoch * network.Architecture.BatchSize);
            network.Fit(training, validation: BlankExamples(0), new Fitting(0, stop.Token) { Progress = RecordStep });
        }
        catch (OperationCanceledException)
        {
            // RecordStep has seen enough.
        }

        return stepEnds;
    }

    private static NetworkData BlankExamples(int count) =>
        new(count, (_, values, _) => values.Fill(0.5f), IsAdhd: new bool[count]);
}
