using System.Numerics;

namespace AdhdEeg.Recordings.Electrodes;

/// <summary>The scalp electrodes of the 10-10 system: their names, order, positions and regions.</summary>
public static class Montage
{
    private static readonly (string Name, Vector3 Position)[] Layout = [.. TenTenLayout.Electrodes()];
    private static readonly Dictionary<string, int> Ranks = Layout
        .Index()
        .ToDictionary(e => e.Item.Name, e => e.Index, StringComparer.Ordinal);

    private static readonly (string Name, string[] Members)[] Cores =
    [
        ("anterior", ["Fp1", "Fp2", "F7", "F3", "Fz", "F4", "F8"]),
        ("central", ["FC3", "FCz", "FC4", "C3", "Cz", "C4"]),
        ("posterior", ["CP3", "CPz", "CP4", "P3", "Pz", "P4", "O1", "Oz", "O2"]),
        ("left-temporal", ["FT7", "T7", "TP7", "P7"]),
        ("right-temporal", ["FT8", "T8", "TP8", "P8"]),
    ];

    /// <summary>Every scalp electrode, front to back and left to right.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Layout.Select(electrode => electrode.Name)];

    /// <summary>The names of the five regions.</summary>
    public static IReadOnlyList<string> Regions { get; } = [.. Cores.Select(region => region.Name)];

    /// <summary>
    /// Orders any channel names: electrodes as in <see cref="Names"/>, then the others by text, with Ch2 before Ch10.
    /// </summary>
    public static IComparer<string> Order { get; } = Comparer<string>.Create(Compare);

    /// <summary>
    /// The place on the unit sphere (X right, Y to the nose, Z up), or null for a name that is not in
    /// <see cref="Names"/>.
    /// </summary>
    public static Vector3? Position(string electrode) =>
        Ranks.TryGetValue(electrode, out var rank) ? Layout[rank].Position : null;

    /// <summary>
    /// The region that holds the electrode or its nearest neighbour, or null for a name that is not in
    /// <see cref="Names"/>.
    /// </summary>
    public static string? RegionOf(string electrode)
    {
        if (Position(electrode) is not { } position)
            return null;

        // Rounding lets a tie go to the earlier region on both sides of the head and on any CPU.
        return Cores
            .MinBy(region =>
                region.Members.Min(member => Math.Round(Vector3.Distance(position, Position(member)!.Value), 3))
            )
            .Name;
    }

    private static int Compare(string left, string right)
    {
        var byRank = Ranks
            .GetValueOrDefault(left, int.MaxValue)
            .CompareTo(Ranks.GetValueOrDefault(right, int.MaxValue));
        if (byRank != 0)
            return byRank;
        var byStem = Stem(left).SequenceCompareTo(Stem(right));
        if (byStem != 0)
            return byStem;
        return left.Length != right.Length ? left.Length.CompareTo(right.Length) : string.CompareOrdinal(left, right);
    }

    private static ReadOnlySpan<char> Stem(string name) => name.AsSpan().TrimEnd("0123456789");
}
