using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdhdEeg.Signal.Filters;

/// <summary>
/// Filters run forwards and backwards, each as <c>scipy.signal.sosfiltfilt</c> runs it: the signal is extended by odd
/// reflection and each pass starts in its steady state. Four channels share a vector without affecting one another.
/// Thread-safe.
/// </summary>
public sealed class ZeroPhaseFilter
{
    private const int ChannelsPerVector = 4;

    private readonly (Biquad[] Sections, int Padding)[] _stages;
    private readonly int _padding;

    /// <summary>Chains <paramref name="filters"/>, each a cascade of sections, in the order given.</summary>
    public ZeroPhaseFilter(params IEnumerable<Biquad[]> filters)
    {
        _stages = [.. filters.Select(sections => (sections, Padding(sections)))];
        _padding = _stages.Select(stage => stage.Padding).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// How far from a cut in the signal its effect has fallen to <paramref name="tolerance"/> of its size.
    /// </summary>
    public int SettlingSamples(double tolerance) =>
        _padding
        + _stages.Sum(stage =>
            (int)Math.Ceiling(Math.Log(tolerance) / Math.Log(stage.Sections.Max(section => section.PoleRadius)))
        );

    /// <summary>Filters in place. A signal shorter than scipy's padding is extended by as much as it has.</summary>
    /// <param name="channels">One channel after another.</param>
    /// <param name="length">The samples in each channel.</param>
    public void Apply(Span<double> channels, int length)
    {
        if (channels.IsEmpty || _stages.Length == 0)
            return;
        if (length <= 0 || channels.Length % length != 0)
            throw new ArgumentException("Not a whole number of channels.", nameof(channels));

        var work = ArrayPool<Vector256<double>>.Shared.Rent(length + 2 * _padding);
        for (var rest = channels; !rest.IsEmpty; )
        {
            var group = rest[..(int)Math.Min(rest.Length, (long)ChannelsPerVector * length)];
            Interleave(group, work.AsSpan(_padding, length));
            foreach (var (sections, fullPadding) in _stages)
            {
                var padding = Math.Min(fullPadding, length - 1);
                var extended = work.AsSpan(_padding - padding, length + 2 * padding);
                Reflect(extended, padding);
                Cascade(sections, ref extended[0], extended.Length, step: 1);
                Cascade(sections, ref extended[^1], extended.Length, step: -1);
            }

            Separate(work.AsSpan(_padding, length), group);
            rest = rest[group.Length..];
        }

        ArrayPool<Vector256<double>>.Shared.Return(work);
    }

    private static int Padding(Biquad[] sections) =>
        3
        * (
            2 * sections.Length
            + 1
            - Math.Min(sections.Count(section => section.B2 == 0), sections.Count(section => section.A2 == 0))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reflect(Span<Vector256<double>> extended, int padding)
    {
        var last = extended.Length - 1 - padding;
        for (var i = 1; i <= padding; i++)
        {
            extended[padding - i] = 2 * extended[padding] - extended[padding + i];
            extended[last + i] = 2 * extended[last] - extended[last - i];
        }
    }

    /// <summary>Sections go two to a pass, because one alone leaves the CPU waiting on its own feedback.</summary>
    private static void Cascade(Biquad[] sections, ref Vector256<double> first, int count, nint step)
    {
        for (var i = 0; i < sections.Length; i += 2)
            Pass(sections[i], i + 1 < sections.Length ? sections[i + 1] : Biquad.Identity, ref first, count, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pass(in Biquad one, in Biquad two, ref Vector256<double> first, int count, nint step)
    {
        var (p, q) = (new Coefficients(one), new Coefficients(two));
        var (p1, p2) = SteadyState(one, first);
        var (q1, q2) = SteadyState(two, first * one.DcGain);
        for (nint i = 0; count > 0; count--, i += step)
        {
            ref var sample = ref Unsafe.Add(ref first, i);
            sample = q.Step(p.Step(sample, ref p1, ref p2), ref q1, ref q2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>) SteadyState(in Biquad section, Vector256<double> level) =>
        (level * (section.DcGain - section.B0), level * (section.B2 - section.A2 * section.DcGain));

    /// <summary>Lanes beyond the group's last channel repeat that channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> Lane(Span<double> group, int lane, int length) =>
        group.Slice((int)Math.Min((long)lane * length, group.Length - length), length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(Span<double> group, Span<Vector256<double>> vectors)
    {
        var n = vectors.Length;
        Span<double> a = Lane(group, 0, n);
        Span<double> b = Lane(group, 1, n);
        Span<double> c = Lane(group, 2, n);
        Span<double> d = Lane(group, 3, n);
        for (var i = 0; i < vectors.Length; i++)
            vectors[i] = Vector256.Create(a[i], b[i], c[i], d[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Separate(Span<Vector256<double>> vectors, Span<double> group)
    {
        var n = vectors.Length;
        Span<double> a = Lane(group, 0, n);
        Span<double> b = Lane(group, 1, n);
        Span<double> c = Lane(group, 2, n);
        Span<double> d = Lane(group, 3, n);
        for (var i = 0; i < vectors.Length; i++)
        {
            var vector = vectors[i];
            (a[i], b[i], c[i], d[i]) = (vector[0], vector[1], vector[2], vector[3]);
        }
    }

    private readonly struct Coefficients
    {
        private readonly Vector256<double> _b0;
        private readonly Vector256<double> _b1;
        private readonly Vector256<double> _b2;
        private readonly Vector256<double> _minusA1;
        private readonly Vector256<double> _minusA2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Coefficients(in Biquad section)
        {
            _b0 = Vector256.Create(section.B0);
            _b1 = Vector256.Create(section.B1);
            _b2 = Vector256.Create(section.B2);
            _minusA1 = Vector256.Create(-section.A1);
            _minusA2 = Vector256.Create(-section.A2);
        }

        /// <summary>One sample through the transposed direct form II.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Step(Vector256<double> x, ref Vector256<double> z1, ref Vector256<double> z2)
        {
            var y = Vector256.MultiplyAddEstimate(_b0, x, z1);
            z1 = Vector256.MultiplyAddEstimate(_minusA1, y, Vector256.MultiplyAddEstimate(_b1, x, z2));
            z2 = Vector256.MultiplyAddEstimate(_minusA2, y, _b2 * x);
            return y;
        }
    }
}
