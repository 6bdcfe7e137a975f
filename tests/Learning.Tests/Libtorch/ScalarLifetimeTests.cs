using System.Runtime.CompilerServices;
using TorchSharp;

namespace AdhdEeg.Learning.Tests.Libtorch;

/// <summary>The build's patch of TorchSharp, which build/Torch.Scalars.targets explains.</summary>
public class ScalarLifetimeTests
{
    [Fact]
    public void The_numbers_of_an_operation_outlive_a_collection()
    {
        var scalars = MakeScalars(4);

        GC.Collect();

        Assert.All(scalars, scalar => Assert.True(scalar.IsAlive));
    }

    [Fact]
    public void The_numbers_of_earlier_operations_are_collected()
    {
        var earlier = MakeScalars(4);
        MakeScalars(100);

        GC.Collect();

        Assert.All(earlier, scalar => Assert.False(scalar.IsAlive));
    }

    /// <summary>It is a method of its own, so that none of the caller's variables holds a Scalar.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<WeakReference> MakeScalars(int count) =>
        [.. Enumerable.Range(0, count).Select(number => new WeakReference(number.ToScalar()))];
}
