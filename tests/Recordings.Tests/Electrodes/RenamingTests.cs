using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Recordings.Tests.Formats;

namespace AdhdEeg.Recordings.Tests.Electrodes;

public sealed class RenamingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private RecordingSource Source(string labels, string list)
    {
        var names = labels.Split(' ');
        EdfWriter.Write(_folder["s.edf"], Waveforms.Of(names, 100, [.. names.Select(_ => SampleFiles.Samples[0])]));
        return new RecordingSource(_folder["s.edf"]) { Labels = list.Split(' ') };
    }

    private static string Scalp(RecordingHeader header) =>
        string.Join(' ', header.Channels.Where(each => each.Kind == ChannelKind.Eeg).Select(each => each.Name));

    [Theory]
    [InlineData("1 2 3", "Fz Cz T3", "Fz Cz T7")]
    [InlineData("1 2 3", "Fz Cz ECG", "Fz Cz")]
    [InlineData("1 2 3", "left middle right", "left middle right")]
    [InlineData("A1 A2 A3 A4 EXG1 Status", "O1 O2 Fz Cz", "O1 O2 Fz Cz")]
    [InlineData("A1 A2 A3 A4 EXG1 Status", "O1 O2 Fz Cz Pz", "O1 O2 Fz Cz Pz")]
    [InlineData("A1 A2 A3 A4 EXG1 Status", "O1 A2 Fz Cz M1 Status", "O1 A2 Fz Cz")]
    [InlineData("Fz Cz X1 X2", "Fz Cz O1 O2", "Fz Cz O1 O2")]
    [InlineData("Fz Cz X1 X2", "a b O1 O2", "Fz Cz O1 O2")]
    public void A_list_renames_the_channels_that_name_no_scalp_electrode(string labels, string list, string scalp)
    {
        var (header, _) = SampleFiles.Read(Source(labels, list));
        Assert.Equal(scalp, Scalp(header));
        Assert.Equal(labels.Split(' '), header.Channels.Select(channel => channel.Label));
    }

    [Theory]
    [InlineData("Fz Cz Pz", "Pz Cz Fz")]
    [InlineData("Fz Cz Pz", "O1 O2")]
    [InlineData("Fz Cz Pz ECG", "Fz Cz Pz Oz")]
    [InlineData("Fz Cz Pz A1", "Cz Fz Pz Oz")]
    public void A_list_for_other_files_leaves_one_that_names_its_electrodes_alone(string labels, string list)
    {
        var (header, _) = SampleFiles.Read(Source(labels, list));
        Assert.Equal("Fz Cz Pz", Scalp(header));
        Assert.Empty(header.Warnings);
    }

    [Fact]
    public void A_list_of_the_wrong_length_renames_nothing_and_says_so()
    {
        var (header, _) = SampleFiles.Read(Source("1 2 3 Status", "Fz Cz"));
        Assert.Equal("1 2 3", Scalp(header));
        Assert.Contains("4 channels (3 on the scalp)", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sidecar_may_call_a_channel_by_either_name()
    {
        var source = Source("1 2 3 4", "Fz Cz Pz Oz") with
        {
            Kinds = new Dictionary<string, ChannelKind> { ["Oz"] = ChannelKind.Eog },
            BadChannels = ["Fz", "3"],
        };
        var (header, _) = SampleFiles.Read(source);
        Assert.Equal("Fz Cz Pz", Scalp(header));
        Assert.Equal([true, false, true, false], header.Channels.Select(channel => channel.MarkedBad));
    }
}
