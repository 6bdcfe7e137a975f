using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Tests.Electrodes;

public class ElectrodeNamesTests
{
    [Theory]
    [InlineData("EEG FP1-Ref", "Fp1", ChannelKind.Eeg)]
    [InlineData("Fp1.", "Fp1", ChannelKind.Eeg)]
    [InlineData(" t5-A1 ", "P7", ChannelKind.Eeg)]
    [InlineData("Fp1-F7", null, ChannelKind.Eeg)]
    [InlineData("EEG A2-REF", "A2", ChannelKind.Mastoid)]
    [InlineData("VEOG", null, ChannelKind.Eog)]
    [InlineData("Status", null, ChannelKind.Trigger)]
    public void A_label_gives_its_electrode_and_kind(string label, string? electrode, ChannelKind kind) =>
        Assert.Equal((electrode, kind), (ElectrodeNames.Resolve(label), ElectrodeNames.KindOf(label)));
}
