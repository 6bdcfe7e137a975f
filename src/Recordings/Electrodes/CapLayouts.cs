namespace AdhdEeg.Recordings.Electrodes;

/// <summary>A cap whose labels number its holders.</summary>
/// <param name="Name">What its maker calls it.</param>
/// <param name="Holders">Their labels, in the maker's order.</param>
/// <param name="Electrodes">The 10-10 electrode of each holder that lies at one.</param>
internal sealed record CapLayout(
    string Name,
    IReadOnlyList<string> Holders,
    IReadOnlyDictionary<string, string> Electrodes
);

/// <summary>The caps that are known, each maker's from the smallest up.</summary>
internal static class CapLayouts
{
    private const int HoldersInBank = 32;

    public static IReadOnlyList<CapLayout> BioSemi { get; } =
    [
        InOrder("BioSemi 16", "Fp1 Fp2 F4 Fz F3 T7 C3 Cz C4 T8 P4 Pz P3 O1 Oz O2"),
        InOrder(
            "BioSemi 32",
            "Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 "
                + "Fz Cz"
        ),
        InOrder(
            "BioSemi 64",
            "Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7 CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz "
                + "Pz CPz Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 "
                + "P6 P8 P10 PO8 PO4 O2"
        ),
    ];

    private static CapLayout InOrder(string name, string electrodes)
    {
        var names = electrodes.Split(' ');
        var holders = Banks(names.Length);
        return new CapLayout(name, holders, holders.Zip(names).ToDictionary());
    }

    /// <summary>A1 to A32, then B1 to B32, and so on.</summary>
    private static string[] Banks(int holders) =>
        [.. Enumerable.Range(0, holders).Select(i => $"{(char)('A' + (i / HoldersInBank))}{(i % HoldersInBank) + 1}")];
}
