using AdhdEeg.Learning.Libtorch;

namespace AdhdEeg.Learning.Tests.Libtorch;

public sealed class NvidiaGpusTests : IDisposable
{
    private readonly TempFolder _bus = new();

    public void Dispose() => _bus.Dispose();

    [Fact]
    public void Only_nvidias_display_devices_on_the_bus_are_gpus()
    {
        AddDevice("intel-graphics", vendor: "0x8086", kind: "0x030000");
        AddDevice("nvidia-audio", vendor: "0x10de", kind: "0x040300");
        AddDevice("desktop", vendor: "0x10de", kind: "0x030000");
        AddDevice("server", vendor: "0x10de", kind: "0x030200");

        Assert.Equal(["NVIDIA GPU at PCI desktop", "NVIDIA GPU at PCI server"], NvidiaGpus.OnBus(_bus.Path));
    }

    [Fact]
    public void A_system_that_shows_no_bus_has_none() => Assert.Empty(NvidiaGpus.OnBus(_bus["missing"]));

    private void AddDevice(string name, string vendor, string kind)
    {
        File.WriteAllText(_bus[$"{name}/vendor"], $"{vendor}\n");
        File.WriteAllText(_bus[$"{name}/class"], $"{kind}\n");
    }
}
