using System.Numerics;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Estimates a trainer's peak memory while it fits a network on the CPU. The system kills a process that takes too
/// much, with no error to catch, so such a fit must not be tried. docs/studies.md has the measurements.
/// </summary>
internal static class FitMemory
{
    /// <summary>The program, libtorch, and the freed memory that <see cref="GlibcAllocator"/> keeps.</summary>
    private const long ProcessBytes = 700_000_000;

    /// <summary>A weight, its gradient, the optimiser's moments, and their copies in a step and a checkpoint.</summary>
    private const long BytesPerWeight = 64;

    /// <summary>Batch normalisation cannot train on one example.</summary>
    private const int SmallestBatch = 2;

    public static long PeakBytes(Architecture architecture, int batch) =>
        ProcessBytes + architecture.LargeWeightCount * BytesPerWeight + batch * architecture.BytesPerExample;

    /// <summary>The most examples that a batch can have in that memory. It may be none.</summary>
    public static int LargestBatch(Architecture architecture, long memoryBytes)
    {
        var freeBytes = memoryBytes - PeakBytes(architecture, batch: 0);
        return (int)Math.Clamp(freeBytes / architecture.BytesPerExample, 0, int.MaxValue);
    }

    /// <param name="batchSize">The study's size, or else the network's own.</param>
    /// <param name="examples">The training examples. No batch has more.</param>
    /// <exception cref="StudyException">The fit needs more than <paramref name="memoryBytes"/>.</exception>
    public static void Require(Architecture architecture, int batchSize, int examples, long memoryBytes)
    {
        var batch = Math.Min(batchSize, examples);
        var neededBytes = PeakBytes(architecture, batch);
        if (neededBytes <= memoryBytes)
            return;

        var shortBatch = batch < batchSize ? $" for all {Prose.Count(examples, "training example")}" : "";
        var largest = LargestBatch(architecture, memoryBytes);

        // A power of two is the usual choice, and rounding down to one leaves room for the estimate's error.
        var advice =
            largest >= SmallestBatch
                ? $"Set train.batch_size = {1 << BitOperations.Log2((uint)largest)}"
                : "No batch would fit, so give the network a smaller input";
        throw new StudyException(
            $"train.batch_size = {batchSize} needs about {Gigabytes(neededBytes)} of memory{shortBatch}, "
                + $"and this trainer has {Gigabytes(memoryBytes)}. {advice}, or give the trainer more memory."
        );
    }

    private static string Gigabytes(long bytes) => Invariant($"{bytes / 1e9:#,0.0} GB");
}
