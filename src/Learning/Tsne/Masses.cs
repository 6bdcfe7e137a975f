using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AdhdEeg.Learning.Tsne;

/// <summary>The points and cells that repel the points of one leaf.</summary>
internal sealed class Masses
{
    private float[] _x = new float[512],
        _y = new float[512],
        _mass = new float[512];
    private int _count;

    public void Clear() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector2 place, float mass)
    {
        if (_count == _x.Length)
            Grow();
        (_x[_count], _y[_count], _mass[_count]) = (place.X, place.Y, mass);
        _count++;
    }

    /// <summary>Fills the last vector with masses of zero, as <see cref="Push"/> needs.</summary>
    public void Pad()
    {
        while (_count % Vector512<float>.Count != 0)
            Add(Vector2.Zero, 0);
    }

    /// <summary>Gives Σ m w² (y - y') as the force on <paramref name="point"/>, and returns Σ m w.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Push(Vector2 point, out Vector2 force)
    {
        if (Avx512F.IsSupported)
            return PushWide(point, out force);
        Vector256<float> x = Vector256.Create(point.X),
            y = Vector256.Create(point.Y),
            sum = default,
            pushX = default,
            pushY = default;
        for (nuint at = 0; at < (nuint)_count; at += 8)
        {
            Vector256<float> dx = x - Vector256.LoadUnsafe(ref _x[0], at),
                dy = y - Vector256.LoadUnsafe(ref _y[0], at);
            var near =
                Vector256<float>.One
                / Vector256.MultiplyAddEstimate(dx, dx, Vector256.MultiplyAddEstimate(dy, dy, Vector256<float>.One));
            var weight = near * Vector256.LoadUnsafe(ref _mass[0], at);
            (sum, pushX, pushY) = (
                sum + weight,
                Vector256.MultiplyAddEstimate(weight * near, dx, pushX),
                Vector256.MultiplyAddEstimate(weight * near, dy, pushY)
            );
        }

        force = new Vector2(Vector256.Sum(pushX), Vector256.Sum(pushY));
        return Vector256.Sum(sum);
    }

    /// <summary>A reciprocal of 14 bits is far finer than the tree's own error, and spares the division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float PushWide(Vector2 point, out Vector2 force)
    {
        Vector512<float> x = Vector512.Create(point.X),
            y = Vector512.Create(point.Y),
            sum = default,
            pushX = default,
            pushY = default;
        for (nuint at = 0; at < (nuint)_count; at += 16)
        {
            Vector512<float> dx = x - Vector512.LoadUnsafe(ref _x[0], at),
                dy = y - Vector512.LoadUnsafe(ref _y[0], at);
            var near = Avx512F.Reciprocal14(
                Avx512F.FusedMultiplyAdd(dx, dx, Avx512F.FusedMultiplyAdd(dy, dy, Vector512<float>.One))
            );
            var weight = near * Vector512.LoadUnsafe(ref _mass[0], at);
            (sum, pushX, pushY) = (
                sum + weight,
                Avx512F.FusedMultiplyAdd(weight * near, dx, pushX),
                Avx512F.FusedMultiplyAdd(weight * near, dy, pushY)
            );
        }

        force = new Vector2(Vector512.Sum(pushX), Vector512.Sum(pushY));
        return Vector512.Sum(sum);
    }

    private void Grow() => (_x, _y, _mass) = ([.. _x, .. _x], [.. _y, .. _y], [.. _mass, .. _mass]);
}
