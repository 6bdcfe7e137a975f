using AdhdEeg.Learning.Libtorch;

namespace AdhdEeg.Learning.Tests.Libtorch;

public class LoadedLibtorchTests
{
    [Theory]
    [InlineData("2.9", "its libtorch is 2.9, which is too old.")]
    [InlineData("2.10", null)]
    [InlineData("2.12", null)]
    [InlineData("2.13", "its libtorch is 2.13, which is too new.")]
    [InlineData("3.0", "its libtorch is 3.0, which is too new.")]
    public void Only_releases_with_every_function_that_torchsharp_calls_fit(string version, string? misfit) =>
        Assert.Equal(misfit, LoadedLibtorch.FindMisfit(Version.Parse(version)));
}
