using System.Runtime.CompilerServices;

namespace AdhdEeg.Signal.Decompositions;

/// <summary>Finds where a signal turns.</summary>
internal static class Extrema
{
    /// <summary>
    /// Writes the positions of the maxima and minima, which alternate, and returns their number. A flat top counts
    /// once, at its middle rounded down. The ends, and flat stretches that reach them, do not count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find(ReadOnlySpan<float> signal, Span<int> positions)
    {
        int count = 0;
        int direction = 0;
        int levelSince = 0;
        for (var i = 1; i < signal.Length; i++)
        {
            if (signal[i] == signal[i - 1])
                continue;
            var heading = signal[i] > signal[i - 1] ? 1 : -1;
            positions[count] = (levelSince + i - 1) / 2;
            count += heading == -direction ? 1 : 0;
            direction = heading;
            levelSince = i;
        }

        return count;
    }
}
