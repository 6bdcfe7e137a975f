using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AdhdEeg.Learning.Tsne;

/// <summary>The points and cells that repel the points of one leaf, laid out for the vector unit.</summary>
internal sealed class Masses
{
    private const int FirstCapacity = 512;

    private float[] _x = new float[FirstCapacity];
    private float[] _y = new float[FirstCapacity];
    private float[] _mass = new float[FirstCapacity];
    private int _count;

    public void Clear() => _count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector2 place, float mass)
    {
        if (_count == _x.Length)
            Grow();
        _x[_count] = place.X;
        _y[_count] = place.Y;
        _mass[_count] = mass;
        _count++;
    }

    /// <summary>Fills the last vector with masses of zero, as <see cref="Repel"/> needs.</summary>
    public void Pad()
    {
        while (_count % Vector512<float>.Count != 0)
            Add(Vector2.Zero, 0);
    }

    /// <summary>
    /// Gives Σ m w² (y - y') as the force on y, and returns Σ m w, with similarities w = 1 / (1 + |y - y'|²).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Repel(Vector2 point, out Vector2 force)
    {
        if (Avx512F.IsSupported)
            return RepelWithAvx512(point, out force);

        var x = Vector256.Create(point.X);
        var y = Vector256.Create(point.Y);
        var sum = Vector256<float>.Zero;
        var forceX = Vector256<float>.Zero;
        var forceY = Vector256<float>.Zero;
        for (nuint i = 0; i < (nuint)_count; i += (nuint)Vector256<float>.Count)
        {
            var dx = x - Vector256.LoadUnsafe(ref _x[0], i);
            var dy = y - Vector256.LoadUnsafe(ref _y[0], i);
            var onePlusDySquared = Vector256.MultiplyAddEstimate(dy, dy, Vector256<float>.One);
            var similarity = Vector256<float>.One / Vector256.MultiplyAddEstimate(dx, dx, onePlusDySquared);
            var weighted = similarity * Vector256.LoadUnsafe(ref _mass[0], i);
            sum += weighted;
            forceX = Vector256.MultiplyAddEstimate(weighted * similarity, dx, forceX);
            forceY = Vector256.MultiplyAddEstimate(weighted * similarity, dy, forceY);
        }

        force = new Vector2(Vector256.Sum(forceX), Vector256.Sum(forceY));
        return Vector256.Sum(sum);
    }

    /// <summary>A reciprocal of 14 bits is far finer than the tree's own error, and spares the division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float RepelWithAvx512(Vector2 point, out Vector2 force)
    {
        var x = Vector512.Create(point.X);
        var y = Vector512.Create(point.Y);
        var sum = Vector512<float>.Zero;
        var forceX = Vector512<float>.Zero;
        var forceY = Vector512<float>.Zero;
        for (nuint i = 0; i < (nuint)_count; i += (nuint)Vector512<float>.Count)
        {
            var dx = x - Vector512.LoadUnsafe(ref _x[0], i);
            var dy = y - Vector512.LoadUnsafe(ref _y[0], i);
            var onePlusDySquared = Avx512F.FusedMultiplyAdd(dy, dy, Vector512<float>.One);
            var similarity = Avx512F.Reciprocal14(Avx512F.FusedMultiplyAdd(dx, dx, onePlusDySquared));
            var weighted = similarity * Vector512.LoadUnsafe(ref _mass[0], i);
            sum += weighted;
            forceX = Avx512F.FusedMultiplyAdd(weighted * similarity, dx, forceX);
            forceY = Avx512F.FusedMultiplyAdd(weighted * similarity, dy, forceY);
        }

        force = new Vector2(Vector512.Sum(forceX), Vector512.Sum(forceY));
        return Vector512.Sum(sum);
    }

    private void Grow()
    {
        Array.Resize(ref _x, 2 * _count);
        Array.Resize(ref _y, 2 * _count);
        Array.Resize(ref _mass, 2 * _count);
    }
}
