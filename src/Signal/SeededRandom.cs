using System.Numerics;

namespace AdhdEeg.Signal;

/// <summary>
/// A generator whose sequence depends on its seed alone, which <see cref="Random"/> does not promise
/// across .NET versions. It is SplitMix64 (Steele, Lea and Flood, 2014). Not thread-safe, not cryptographic.
/// </summary>
/// <param name="seed">Any number. Neighbouring seeds give unrelated sequences.</param>
public sealed class SeededRandom(long seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    /// <summary>The generator's whole state: <c>new SeededRandom(State)</c> continues the sequence.</summary>
    public long State { get; private set; } = seed;

    /// <summary>A generator for one named purpose, such as <c>Derive(seed, "fold", 3)</c>.</summary>
    /// <inheritdoc cref="DeriveSeed"/>
    public static SeededRandom Derive(long seed, params ReadOnlySpan<object> labels) => new(DeriveSeed(seed, labels));

    /// <summary>
    /// A seed that differs for each list of labels, whatever else has been drawn and in whatever order.
    /// </summary>
    /// <param name="seed">The parent seed.</param>
    /// <param name="labels">Strings or numbers, compared by their culture-invariant text.</param>
    public static long DeriveSeed(long seed, params ReadOnlySpan<object> labels)
    {
        var hash = Mix((ulong)seed + GoldenGamma);
        foreach (var label in labels)
        {
            var text = Convert.ToString(label, System.Globalization.CultureInfo.InvariantCulture) ?? "";
            hash = Mix(hash + GoldenGamma + (ulong)text.Length);
            foreach (var character in text)
                hash = Mix(hash + GoldenGamma + character);
        }

        return (long)hash;
    }

    /// <summary>Sixty-four uniform bits.</summary>
    public ulong NextUInt64()
    {
        State += unchecked((long)GoldenGamma);
        return Mix((ulong)State);
    }

    /// <summary>A uniform integer from 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Next(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return (int)Math.BigMul(NextUInt64(), (ulong)count, out _);
    }

    /// <summary>
    /// A uniform integer from <paramref name="low"/> up to, but not including, <paramref name="high"/>.
    /// </summary>
    public int Next(int low, int high) => low + Next(high - low);

    /// <summary>A uniform number in [0, 1).</summary>
    public double NextDouble() => (NextUInt64() >> 11) * (1.0 / (1UL << 53));

    /// <summary>A uniform number between <paramref name="low"/> and <paramref name="high"/>.</summary>
    public double NextDouble(double low, double high) => low + (high - low) * NextDouble();

    /// <summary>A normal deviate, by the Box-Muller transform.</summary>
    public double NextGaussian(double mean = 0, double deviation = 1) =>
        mean + deviation * Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * double.CosPi(2 * NextDouble());

    /// <summary>Fills <paramref name="destination"/> with standard normal deviates, two to a transform.</summary>
    public void FillGaussian<T>(Span<T> destination)
        where T : IFloatingPoint<T>
    {
        for (var i = 0; i < destination.Length; i += 2)
        {
            var radius = Math.Sqrt(-2 * Math.Log(1 - NextDouble()));
            var (sin, cos) = double.SinCosPi(2 * NextDouble());
            destination[i] = T.CreateTruncating(radius * cos);
            if (i + 1 < destination.Length)
                destination[i + 1] = T.CreateTruncating(radius * sin);
        }
    }

    /// <summary>Puts <paramref name="items"/> in a uniformly random order (Fisher-Yates).</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>A copy of <paramref name="items"/> in a uniformly random order.</summary>
    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] copy = [.. items];
        Shuffle<T>(copy);
        return copy;
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
