using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Electrodes;

/// <summary>What a channel's label says, whatever its case, prefix, padding or reference suffix.</summary>
public static partial class ElectrodeNames
{
    private static readonly char[] Separators =
    [
        ' ',
        '\t',
        '\0',
        '\u00A0',
        '-',
        '–',
        '_',
        '.',
        ':',
        '/',
        ',',
        '+',
        '(',
        ')',
        '[',
        ']',
        '\'',
        '"',
    ];
    private static readonly string[] Ears = ["A1", "A2", "M1", "M2"];
    private static readonly HashSet<string> Suffixes =
    [
        .. Ears,
        "REF",
        "REF1",
        "REF2",
        "LE",
        "RE",
        "AR",
        "AV",
        "AVG",
        "AVE",
        "AVR",
        "CAR",
        "AA",
        "A12",
        "A1A2",
        "M1M2",
        "LM",
        "G2",
        "CMS",
        "ORG",
        "UV",
        "MV",
        "V",
    ];

    private static readonly Dictionary<string, string> Known = new(
        Montage.Names.Concat(Ears).ToDictionary(name => name.ToUpperInvariant())
    )
    {
        ["T3"] = "T7",
        ["T4"] = "T8",
        ["T5"] = "P7",
        ["T6"] = "P8",
        ["O9"] = "I1",
        ["O10"] = "I2",
    };

    /// <summary>
    /// The 10-10 name of a scalp, ear or mastoid electrode, or null for a bipolar pair or any other label.
    /// </summary>
    public static string? Resolve(string label) => Known.GetValueOrDefault(Stem(label) ?? "");

    /// <summary>As <see cref="Resolve"/>, but null for an ear or a mastoid.</summary>
    internal static string? ResolveOnScalp(string label) =>
        Resolve(label) is { } electrode && !Ears.Contains(electrode) ? electrode : null;

    /// <summary>A label in capitals, without prefix, padding or reference suffix. Null if it says more.</summary>
    internal static string? Stem(string label) =>
        Words(label) is [var first, .. var rest] && rest.All(Suffixes.Contains) ? first : null;

    /// <summary>What the label says the channel measures, or null if it does not say.</summary>
    public static ChannelKind? KindOf(string label)
    {
        if (Resolve(label) is { } electrode)
            return Ears.Contains(electrode) ? ChannelKind.Mastoid : ChannelKind.Eeg;
        var words = Words(label);
        if (words.Any(Eye().IsMatch))
            return ChannelKind.Eog;
        if (words.Any(Heart().IsMatch))
            return ChannelKind.Ecg;
        if (words.Any(Muscle().IsMatch))
            return ChannelKind.Emg;
        if (words.Any(Trigger().IsMatch))
            return ChannelKind.Trigger;
        if (words is ["LM" or "RM" or "LPA" or "RPA", ..] || words.Any(Mastoid().IsMatch))
            return ChannelKind.Mastoid;
        if (words is [] or ["REF"] || words.Any(Sensor().IsMatch))
            return ChannelKind.Other;
        var onScalp =
            label.TrimStart().StartsWith("EEG", StringComparison.OrdinalIgnoreCase)
            || Known.ContainsKey(words[0])
            || TenFive().IsMatch(words[0]);
        return onScalp ? ChannelKind.Eeg : null;
    }

    private static string[] Words(string label)
    {
        var text = label
            .Replace('µ', 'u')
            .Replace('μ', 'u')
            .Replace('ı', 'i')
            .Replace('İ', 'I')
            .ToUpperInvariant()
            .TrimStart(Separators);
        var words = text[(text.StartsWith("EEG", StringComparison.Ordinal) ? 3 : 0)..]
            .Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        return words is ["RAW", _, ..] ? words[1..] : words;
    }

    [GeneratedRegex(@"EOG|^(LOC|ROC|EYE.*|[HV]EO[LRU]?|(LO|IO|SO)[12]?)$")]
    private static partial Regex Eye();

    [GeneratedRegex("E[CK]G")]
    private static partial Regex Heart();

    [GeneratedRegex(@"EMG|^CHIN\d*$")]
    private static partial Regex Muscle();

    [GeneratedRegex(@"^(STATUS|TRIG(GERS?)?|TRG|STIM?|STIMULUS|MARK(ERS?)?|MKR|EVENTS?|SYNC|PHOTIC)\d*$")]
    private static partial Regex Trigger();

    [GeneratedRegex(@"^[LR]?(MAST(OID)?|EAR)[LR12]?$")]
    private static partial Regex Mastoid();

    [GeneratedRegex(
        @"^(RESP.*|TEMP.*|ACC.*|GYRO.*|S[AP]O2|PULSE|PLETH?|PPG|GSR|EDA|HR|IBI|BURSTS|SUPPR|AUX"
            + @"|EXG|ERGO?|MISC|DC|POL|BIP|GND|CQ|BATTERY|COUNTER|INTERPOLATED|QUALITY|LIGHT|SOUND)\d*$"
    )]
    private static partial Regex Sensor();

    [GeneratedRegex(
        @"^(AFP|AFF|FFC|FFT|FCC|FTT|CCP|TTP|CPP|TPP|PPO|POO|OI|AF|FP|FC|FT|CP|TP|PO|CB|[FCTPO])(Z|(10|[1-9])H?)$"
    )]
    private static partial Regex TenFive();
}
