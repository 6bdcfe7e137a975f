using AdhdEeg.Learning.Libtorch;

namespace AdhdEeg.Learning.Tests.Libtorch;

public class GpuDiagnosisTests
{
    private static readonly GpuDiagnosis AllInPlace = new()
    {
        Folder = "/opt/torch/lib",
        IsCudaBuild = true,
        MachineHasGpu = true,
        DriverLoads = true,
    };

    [Fact]
    public void A_build_without_cuda_is_blamed_before_the_driver() =>
        Assert.Matches(
            "/opt/torch/lib is built without CUDA.*ADHDEEG_LIBTORCH",
            (AllInPlace with { IsCudaBuild = false, DriverLoads = false }).Explain()
        );

    [Fact]
    public void A_machine_without_a_gpu_is_not_told_to_install_a_driver() =>
        Assert.Matches("^No NVIDIA GPU", (AllInPlace with { MachineHasGpu = false, DriverLoads = false }).Explain());

    [Fact]
    public void A_gpu_without_its_driver_names_the_missing_library() =>
        Assert.Matches($"{NvidiaDriver.Library}.*Install", (AllInPlace with { DriverLoads = false }).Explain());

    [Fact]
    public void A_variable_that_may_hide_the_gpus_is_shown() =>
        Assert.Matches("CUDA_VISIBLE_DEVICES=\"\"", (AllInPlace with { VisibleDevices = "" }).Explain());

    [Fact]
    public void A_gpu_that_fails_is_explained_in_the_words_of_cuda() =>
        Assert.Matches("no kernel image", (AllInPlace with { CudaError = "no kernel image" }).Explain());

    [Fact]
    public void With_everything_in_place_the_drivers_version_is_suspected() =>
        Assert.Matches("CUDA version", AllInPlace.Explain());
}
