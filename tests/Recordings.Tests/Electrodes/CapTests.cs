using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Tests.Electrodes;

public class CapTests
{
    /// <summary>Labels such as "A1-32 Status" stand for A1 to A32, and then Status.</summary>
    private static List<string> Expand(string labels) =>
        [
            .. labels
                .Split(' ')
                .SelectMany(word =>
                    word[1..].Split('-') is [var from, var to]
                        ? Enumerable.Range(Number(from), Number(to) - Number(from) + 1).Select(i => $"{word[0]}{i}")
                        : [word]
                ),
        ];

    private static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static Dictionary<string, (string? Electrode, ChannelKind Kind)> Identify(
        string labels,
        string renamed = ""
    )
    {
        var newNames = renamed
            .Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[^1]);
        var all = Expand(labels);
        var clues = all.ConvertAll(label => new ChannelClues(label, newNames.GetValueOrDefault(label), null));
        return all.Zip(ChannelNaming.Identify(clues, [])).ToDictionary();
    }

    [Theory]
    [InlineData("A1-16", "A2", "Fp2")]
    [InlineData("A1-32 EXG1 Status", "A2", "AF3")]
    [InlineData("A1-32 B1-32", "B16", "Cz")]
    [InlineData("A1-5 A8-32 B1-32", "A1", "Fp1")]
    [InlineData("A1-32 B1-32 C1-32 D1-32", "D19", "C3")]
    [InlineData("A1-32 B1-32 C1-32 D1-32", "C3", "holder-C3")]
    [InlineData("A1-32 B1-32 C1-32 D1-32", "A2", null)]
    [InlineData("A1-32 B1-32 C1-32 D1-32 E1-32", "E4", "C3")]
    [InlineData("A1-32 B1-32 C1-32 D1-32 E1-32 F1-32 G1-32 H1-32", "A6", "Pz")]
    [InlineData("E1-33", "E33", "Cz")]
    [InlineData("E1-64 VREF", "VREF", "Cz")]
    [InlineData("E1-64", "E10", "Fp1")]
    [InlineData("E1-124", "E36", "C3")]
    [InlineData("E1-128 Cz", "E22", "Fp1")]
    [InlineData("E1-257", "E101", "Pz")]
    public void A_holder_is_on_the_scalp_at_its_makers_electrode(string labels, string label, string? electrode) =>
        Assert.Equal((electrode, ChannelKind.Eeg), Identify(labels)[label]);

    [Theory]
    [InlineData("A1-8")]
    [InlineData("A1-30")]
    [InlineData("A1-16 B1-16")]
    [InlineData("A1-32 B1-28")]
    [InlineData("E1-16")]
    [InlineData("E1-60")]
    [InlineData("E1-96")]
    public void Another_numbered_cap_is_on_the_scalp_at_no_known_electrode(string labels) =>
        Assert.All(Identify(labels).Values, channel => Assert.Equal((null, ChannelKind.Eeg), channel));

    [Fact]
    public void Beside_named_electrodes_a1_is_an_ear() =>
        Assert.Equal(("A1", ChannelKind.Mastoid), Identify("Fz Cz Pz C3 C4 A1-4")["A1"]);

    [Fact]
    public void A_given_name_takes_its_electrode_from_the_holder_that_had_it()
    {
        var channels = Identify("A1-32", "A5=Cz");
        Assert.Equal(
            ("Cz", null, "Fp1"),
            (channels["A5"].Electrode, channels["A32"].Electrode, channels["A1"].Electrode)
        );
    }

    [Fact]
    public void Every_cap_gives_each_electrode_of_the_ten_twenty_system_to_one_holder()
    {
        string[] shared = ["Fp1", "Fp2", "F3", "Fz", "F4", "T7", "C3", "Cz", "C4", "T8", "P3", "Pz", "P4", "O1", "O2"];
        Assert.All(CapLayouts.BioSemi.Concat(CapLayouts.HydroCel), cap =>
        {
            Assert.Distinct(cap.Electrodes.Values);
            Assert.Empty(cap.Electrodes.Keys.Except(cap.Holders));
            Assert.Empty(cap.Electrodes.Values.Except(Montage.Names));
            Assert.Empty(shared.Except(cap.Electrodes.Values));
        });
    }
}
