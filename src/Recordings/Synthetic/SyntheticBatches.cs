using System.Numerics.Tensors;
using AdhdEeg.Signal;

namespace AdhdEeg.Recordings.Synthetic;

/// <summary>Which batch and class each generated subject is in, and what a batch does to the signal.</summary>
internal sealed class SyntheticBatches(SyntheticOptions options)
{
    private const double LargerClassShare = 0.8;

    /// <summary>The usual share of one channel that leaks into another, at a strength of 1.</summary>
    private const double Crosstalk = 0.02;

    private int Subjects => 2 * options.SubjectsPerClass;

    /// <summary>
    /// Whether each subject has ADHD, in the order of their numbers. Without batches, ADHD comes first.
    /// </summary>
    public List<bool> Classes()
    {
        var numbers = Enumerable.Range(1, Subjects);
        if (options.Batches <= 1)
            return [.. numbers.Select(number => number <= options.SubjectsPerClass)];

        var classes = new List<bool>();
        foreach (var batch in numbers.GroupBy(BatchOf))
        {
            var adhdShare = batch.Key % 2 == 0 ? LargerClassShare : 1 - LargerClassShare;
            var adhd = Math.Round(adhdShare * batch.Count());
            var members = batch.Select((_, place) => place < adhd);
            classes.AddRange(SeededRandom.Derive(options.Seed, "classes", batch.Key).Shuffled(members));
        }

        return classes;
    }

    /// <summary>The channels as a subject's batch records them. Each batch's cap mixes them in its own way.</summary>
    public double[][] Record(double[][] channels, int number)
    {
        if (options.Batches <= 1)
            return channels;

        var random = SeededRandom.Derive(options.Seed, "batch", BatchOf(number));
        var recorded = Array.ConvertAll(channels, channel => channel.ToArray());
        foreach (var target in recorded)
        {
            foreach (var source in channels)
            {
                var leak = random.NextGaussian(0, Crosstalk * options.BatchStrength);
                TensorPrimitives.MultiplyAdd<double>(source, leak, target, target);
            }
        }

        return recorded;
    }

    private int BatchOf(int number) => (number - 1) * options.Batches / Subjects;
}
