namespace AdhdEeg.Recordings.Electrodes;

/// <summary>A cap whose labels number its holders.</summary>
/// <param name="Name">What its maker calls it.</param>
/// <param name="Holders">Their labels, in the maker's order.</param>
/// <param name="Electrodes">The 10-10 electrode of each holder that lies at one.</param>
internal sealed record CapLayout(
    string Name,
    IReadOnlyList<string> Holders,
    IReadOnlyDictionary<string, string> Electrodes
)
{
    /// <summary>How many of the last holders a recording with this cap may lack.</summary>
    public int OptionalAtEnd { get; init; }
}

/// <summary>The caps that are known, each maker's from the smallest up.</summary>
internal static class CapLayouts
{
    private const int HoldersInBank = 32;

    /// <summary>
    /// Up to 64 holders, each is at an electrode. On the larger caps, a holder stands for the electrode nearest to it
    /// in BioSemi's coordinates, if that is within 7.5 degrees and has no nearer holder.
    /// </summary>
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
        BioSemiAbc(
            128,
            """
            A1=Cz A3=CPz A5=P1 A7=P3 A10=PO7 A15=O1 A19=Pz A21=POz A23=Oz A25=Iz A28=O2 A32=P2 B4=P4 B7=PO8 B11=P8
            B12=P6 B14=TP8 B16=CP6 B18=CP4 B20=C2 B22=C4 B24=C6 B26=T8 B27=FT8 B29=FC6 B31=FC4 C4=F4 C6=F6 C7=F8
            C8=AF8 C12=F2 C16=Fp2 C17=Fpz C19=AFz C21=Fz C23=FCz C25=F1 C29=Fp1 C30=AF7 D4=F3 D6=F5 D7=F7 D8=FT7
            D10=FC5 D12=FC3 D14=C1 D19=C3 D21=C5 D23=T7 D24=TP7 D26=CP5 D28=CP3 D30=P5 D31=P7
            """
        ),
        BioSemiAbc(
            160,
            """
            A1=Cz A3=CPz A5=P1 A7=P3 A8=PO3 A10=PO7 A15=O1 A19=Pz A21=POz A23=Oz A25=Iz A28=O2 A32=P2 B4=P4 B5=PO4
            B7=PO8 B13=P6 B17=P8 B19=TP8 B21=CP6 B23=CP4 B24=CP2 B30=C6 B32=T8 C3=C2 C7=C4 C9=FC6 C11=FT8 C12=F8
            C16=F6 C18=AF8 C20=AF4 C21=F4 C23=FC4 C24=FC2 C28=F2 C32=Fp2 D2=FCz D4=Fz D6=AFz D8=Fpz D9=Fp1 D13=F1
            D17=FC1 D19=F3 D20=AF3 D22=AF7 D24=F5 D27=FC3 D32=F7 E2=C1 E4=C3 E6=FC5 E8=FT7 E9=T7 E11=C5 E14=CP5
            E16=TP7 E18=P7 E25=CP1 E26=CP3 E29=P5
            """
        ),
        BioSemiAbc(
            256,
            """
            A1=Cz A3=CPz A6=Pz A7=P1 A16=Iz A19=Oz A21=POz A24=P2 B7=PO4 B9=O2 B15=PO8 B18=P4 B21=CP2 B23=CP4 B26=P6
            B30=P10 C11=P8 C13=TP8 C15=CP6 C18=T8 C21=C6 C23=C4 C25=C2 D5=FC4 D7=FC6 D9=FT8 D12=F8 D20=F6 D24=AF8
            D27=F4 D30=AF4 D32=Fp2 E1=FCz E3=FC2 E6=F2 E12=Fpz E14=AFz E17=Fz E23=F1 E29=Fp1 E31=AF3 F3=FC1 F7=F3
            F10=AF7 F14=F5 F21=C1 F23=FC3 F28=F7 F31=FT7 G8=FC5 G11=T7 G14=C5 G16=C3 G23=TP7 G25=CP5 G30=P7 G32=P9
            H2=CP1 H6=CP3 H9=P5 H16=PO7 H19=P3 H27=PO3 H29=O1
            """
        ),
    ];

    /// <summary>
    /// EGI's equivalents. They are approximate: on a standard head, a sensor lies up to 3 cm from its electrode.
    /// </summary>
    public static IReadOnlyList<CapLayout> HydroCel { get; } =
    [
        HydroCelNet(
            32,
            """
            E1=Fp1 E2=Fp2 E3=F3 E4=F4 E5=C3 E6=C4 E7=P3 E8=P4 E9=O1 E10=O2 E11=F7 E12=F8 E13=T7 E14=T8 E15=P7 E16=P8
            E17=Fz E19=Pz E20=Oz E27=Fpz E28=FCz
            """
        ),
        HydroCelNet(
            64,
            """
            E1=F10 E2=AF4 E3=F2 E4=FCz E5=Fp2 E6=Fz E7=FC1 E8=AFz E9=F1 E10=Fp1 E11=AF3 E12=F3 E13=F5 E14=FC5 E15=FC3
            E16=C1 E17=F9 E18=F7 E19=FT7 E20=C3 E21=CP1 E22=C5 E23=T9 E24=T7 E25=TP7 E26=CP5 E27=P5 E28=P3 E29=TP9
            E30=P7 E31=P1 E32=P9 E33=PO3 E34=Pz E35=O1 E36=POz E37=Oz E38=PO4 E39=O2 E40=P2 E41=CP2 E42=P4 E43=P10
            E44=P8 E45=P6 E46=CP6 E47=TP10 E48=TP8 E49=C6 E50=C4 E51=C2 E52=T8 E53=FC4 E54=FC2 E55=T10 E56=FT8 E57=FC6
            E58=F8 E59=F6 E60=F4
            """
        ),
        HydroCelNet(
            128,
            """
            E1=F10 E2=AF8 E3=AF4 E4=F2 E6=FCz E9=Fp2 E11=Fz E13=FC1 E15=Fpz E16=AFz E19=F1 E22=Fp1 E23=AF3 E24=F3
            E26=AF7 E27=F5 E28=FC5 E29=FC3 E30=C1 E32=F9 E33=F7 E34=FT7 E36=C3 E37=CP1 E38=FT9 E41=C5 E42=CP3 E44=T9
            E45=T7 E46=TP7 E47=CP5 E51=P5 E52=P3 E55=CPz E57=TP9 E58=P7 E60=P1 E62=Pz E64=P9 E65=PO7 E67=PO3 E70=O1
            E72=POz E75=Oz E77=PO4 E83=O2 E85=P2 E87=CP2 E90=PO8 E92=P4 E93=CP4 E95=P10 E96=P8 E97=P6 E98=CP6
            E100=TP10 E102=TP8 E103=C6 E104=C4 E105=C2 E108=T8 E111=FC4 E112=FC2 E114=T10 E116=FT8 E117=FC6 E121=FT10
            E122=F8 E123=F6 E124=F4
            """
        ),
        HydroCelNet(
            256,
            """
            E2=F8 E5=F2 E10=AF8 E12=AF4 E15=FCz E18=Fp2 E20=AFz E21=Fz E24=FC1 E26=Fpz E29=F1 E34=AF3 E36=F3 E37=Fp1
            E42=FC3 E44=C1 E46=AF7 E47=F7 E48=F5 E49=FC5 E59=C3 E62=FT7 E64=C5 E66=CP3 E67=FT9 E68=T9 E69=T7 E76=CP5
            E79=CP1 E81=CPz E84=TP7 E86=P5 E87=P3 E88=P1 E94=TP9 E96=P7 E97=PO7 E101=Pz E106=P9 E109=PO3 E116=O1
            E119=POz E126=Oz E140=PO4 E142=P2 E143=CP2 E150=O2 E153=P4 E161=PO8 E162=P6 E164=CP4 E169=P10 E170=P8
            E172=CP6 E179=TP8 E183=C4 E185=C2 E190=TP10 E194=C6 E202=T8 E206=FC4 E207=FC2 E210=T10 E211=FT8 E213=FC6
            E219=FT10 E222=F6 E224=F4 E226=F10 E252=F9
            """
        ),
    ];

    private static CapLayout BioSemiAbc(int holders, string electrodes) =>
        new($"BioSemi {holders}", Banks(holders), Pairs(electrodes));

    /// <summary>The reference at the vertex follows the last sensor. Infants' nets lack four on the face.</summary>
    private static CapLayout HydroCelNet(int sensors, string electrodes)
    {
        string[] holders = [.. Enumerable.Range(1, sensors + 1).Select(number => $"E{number}")];
        return new CapLayout($"HydroCel {sensors}", holders, Pairs($"{electrodes} {holders[^1]}=Cz"))
        {
            OptionalAtEnd = sensors == 128 ? 5 : 1,
        };
    }

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);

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
