namespace AdhdEeg.Signal.Decompositions;

/// <summary>Every decomposition writes its modes one after another, each as long as the signal.</summary>
internal static class ModeLayout
{
    /// <summary>How many modes the caller has made room for.</summary>
    public static int Count(int length, ReadOnlySpan<float> signal, ReadOnlySpan<float> modes)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(signal.Length, length, nameof(signal));
        return modes.Length % length == 0
            ? modes.Length / length
            : throw new ArgumentException("Not a whole number of modes.", nameof(modes));
    }
}
