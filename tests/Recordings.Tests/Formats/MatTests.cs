using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public class MatTests
{
    public static TheoryData<string> Types =>
        [.. "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64 v73-rows v73-columns".Split(' ')];

    [Theory]
    [MemberData(nameof(Types))]
    public void Any_numeric_type_and_version_reads_either_way_round(string name) =>
        AssertSamples(Read(Oracle.PathOf($"{name}.mat"), 200).Samples);

    [Fact]
    public void A_bare_matrix_asks_for_its_rate() =>
        Assert.Contains("cohort.sample_rate", Refusal(Oracle.PathOf("int16.mat")), StringComparison.Ordinal);

    [Fact]
    public void An_eeglab_boundary_is_a_gap()
    {
        var (header, samples) = Read(Oracle.PathOf("boundary.set"));
        AssertSamples(samples);
        Assert.Equal(Labels, header.Channels.Select(channel => channel.Electrode));
        Assert.Equal([0.5], header.BreakSeconds);
    }

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(100, "truncated")]
    [InlineData(900, "truncated")]
    public void A_cut_file_is_named_with_its_cause(int bytes, string cause)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["cut.mat"], File.ReadAllBytes(Oracle.PathOf("int16.mat"))[..bytes]);
        Assert.Contains(cause, Refusal(folder["cut.mat"], 200), StringComparison.Ordinal);
    }
}
