using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Processors;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tests.Networks.Processors;

public sealed class CompanySizesTests
{
    private readonly CompanySizes _sizes = new();

    [Theory]
    [InlineData(3, 85)]
    [InlineData(19 * 6, 2)]
    [InlineData(1000, 1)]
    public void The_larger_a_batch_is_the_fewer_fits_share_a_step(int planes, int size) =>
        Assert.Equal(size, _sizes.Largest("kind", OnImages(planes)));

    [Fact]
    public void A_kind_that_ran_out_of_memory_stays_halved_until_its_last_fit_has_left()
    {
        var images = OnImages(planes: 3);

        _sizes.Halve("hungry", largestTried: 24);
        _sizes.ForgetAllBut(["hungry", "other"]);
        Assert.Equal(12, _sizes.Largest("hungry", images));
        Assert.Equal(85, _sizes.Largest("other", images));

        _sizes.ForgetAllBut(["other"]);
        Assert.Equal(85, _sizes.Largest("hungry", images));
    }

    private static Architecture OnImages(int planes) =>
        new(() => nn.Identity(), InputShape: [planes, 64, 64], LearningRate: 0.01, BatchSize: 16)
        {
            BytesPerExample = 1,
        };
}
