using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Electrodes;

/// <summary>The labels of a recording that number a cap's holders. Holder C3 is not the electrode C3.</summary>
internal sealed partial class NumberedCap
{
    /// <summary>Bad channels may have been removed, so a cap is still known with this share of its holders.</summary>
    private const double LeastSharePresent = 0.875;

    private readonly HashSet<string> _holders;
    private readonly bool _hasVertex;

    public NumberedCap(IReadOnlyList<string> labels)
    {
        var numbered = labels.Select(HolderOf).OfType<string>().ToHashSet();
        var sensors = numbered.Where(holder => holder[0] == 'E').ToHashSet();
        var banks = InBanks(numbered);
        var electrodes = labels.Count(label =>
            ElectrodeNames.Resolve(label) is not null && !banks.Contains(HolderOf(label) ?? "")
        );
        if (banks.Count > electrodes)
        {
            _holders = banks;
            Layout = CapLayouts.BioSemi.FirstOrDefault(layout => Fits(banks, layout));
        }
        else
        {
            Layout = CapLayouts.HydroCel.FirstOrDefault(layout => Fits(sensors, layout));
            _holders = Layout is null ? [] : sensors;
        }

        _hasVertex = Layout is not null && _holders == sensors;
    }

    /// <summary>Null where the holders are not those of a known cap.</summary>
    public CapLayout? Layout { get; }

    public bool IsHolder(string label) => IsVertex(label) || _holders.Contains(HolderOf(label) ?? "");

    /// <summary>The 10-10 electrode at which a holder lies, or null.</summary>
    public string? ElectrodeOf(string label) =>
        IsVertex(label) ? "Cz" : Layout?.Electrodes.GetValueOrDefault(HolderOf(label) ?? "");

    /// <summary>EGI's software may name the reference where it would otherwise number it.</summary>
    private bool IsVertex(string label) =>
        _hasVertex && label.Trim().ToUpperInvariant() is "VREF" or "VERTEX REFERENCE";

    /// <summary>The 10-10 system has no A3 or A4. Caps that do have them go on through the alphabet.</summary>
    private static HashSet<string> InBanks(HashSet<string> numbered)
    {
        if (!numbered.Contains("A3") || !numbered.Contains("A4"))
            return [];
        var banks = numbered.Select(holder => holder[0]).ToHashSet();
        var pastLastBank = 'A';
        while (banks.Contains(pastLastBank))
            pastLastBank++;
        return [.. numbered.Where(holder => holder[0] < pastLastBank)];
    }

    /// <summary>Without its last holder, a cap cannot be told from a slightly smaller one of another maker.</summary>
    private static bool Fits(HashSet<string> holders, CapLayout layout)
    {
        var required = layout.Holders.Count - layout.OptionalAtEnd;
        return holders.IsSubsetOf(layout.Holders)
            && holders.Count >= LeastSharePresent * required
            && layout.Holders.Skip(required - 1).Any(holders.Contains);
    }

    private static string? HolderOf(string label)
    {
        var match = Holder().Match(ElectrodeNames.Stem(BoxNumber().Replace(label, "")) ?? "");
        return match.Success ? match.Groups["bank"].Value + match.Groups["number"].Value : null;
    }

    [GeneratedRegex(@"^(?<bank>[A-I])0*(?<number>[1-9]\d{0,2})$")]
    private static partial Regex Holder();

    /// <summary>Amplifiers in a chain put their own number first, as in 1-A1.</summary>
    [GeneratedRegex(@"^\d-")]
    private static partial Regex BoxNumber();
}
