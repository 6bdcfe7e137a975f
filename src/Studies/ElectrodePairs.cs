using System.Text.Json;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies;

/// <summary>Two electrodes, by their indexes in a cohort, and the set that the pair belongs to.</summary>
public sealed record ElectrodePair(string Name, string Set, int First, int Second);

/// <summary>The pairs whose coupling <c>itd-connectivity</c> measures.</summary>
public static class ElectrodePairs
{
    private const string PairsKey = "model.pairs";

    /// <summary>The value of <c>model.pairs</c> that asks for one cell for each pair.</summary>
    private const string EachPair = "each";

    private const string Transversal =
        "Fp1-Fp2 F7-F8 F3-F4 FC3-FC4 FT7-FT8 T7-T8 C3-C4 CP3-CP4 TP7-TP8 P7-P8 P3-P4 O1-O2";

    private const string Longitudinal =
        "Fp1-O1 F7-P7 F7-O1 FT7-TP7 FT7-O1 F3-O1 F3-P3 FC3-CP3 FC3-O1 Fz-Oz FCz-Pz "
        + "Fp2-O2 F8-P8 F8-O2 FT8-TP8 FT8-O2 F4-O2 F4-P4 FC4-CP4 FC4-O2";

    /// <summary>The pairs whose electrodes are both among <paramref name="electrodes"/>.</summary>
    public static IReadOnlyList<ElectrodePair> In(IReadOnlyList<string> electrodes) =>
        [
            .. PairsOfSet("transversal", Transversal, [.. electrodes]),
            .. PairsOfSet("longitudinal", Longitudinal, [.. electrodes]),
        ];

    /// <summary>The pairs that <c>model.pairs</c> chooses.</summary>
    /// <exception cref="StudyException">It names a pair or a set that the cohort does not have.</exception>
    public static IReadOnlyList<ElectrodePair> Chosen(ModelSettings model, IReadOnlyList<string> electrodes)
    {
        var available = In(electrodes);
        return [.. ModelInputs.Items(model.Pairs).SelectMany(item => Find(item, available)).Distinct()];
    }

    /// <summary>The study with <c>model.pairs = "each"</c> turned into a sweep over the cohort's pairs.</summary>
    /// <exception cref="StudyException">The study has too many cells, with those or without.</exception>
    public static Study Expand(Study study, IReadOnlyList<string> electrodes)
    {
        SweepLimit.Require(study);
        JsonElement[] everyPair = [.. In(electrodes).Select(pair => JsonSerializer.SerializeToElement(pair.Name))];
        if (everyPair.Length == 0 || Sweep.Cells(study).All(cell => cell.Study.Model.Pairs != EachPair))
            return study;

        var grids = study.Grid.Select(grid => grid.ToDictionary()).DefaultIfEmpty([]).ToList();
        foreach (var grid in grids)
        {
            var values = grid.GetValueOrDefault(PairsKey) ?? [JsonSerializer.SerializeToElement(study.Model.Pairs)];
            grid[PairsKey] = [.. values.SelectMany(value => value.GetString() == EachPair ? everyPair : [value])];
        }

        var expanded = study with { Grid = grids };
        SweepLimit.Require(expanded);
        return expanded;
    }

    private static IEnumerable<ElectrodePair> PairsOfSet(string set, string names, List<string> electrodes)
    {
        foreach (var name in names.Split(' '))
        {
            var ends = name.Split('-');
            var first = electrodes.IndexOf(ends[0]);
            var second = electrodes.IndexOf(ends[1]);
            if (first >= 0 && second >= 0)
                yield return new ElectrodePair(name, set, first, second);
        }
    }

    /// <summary>An item of <c>model.pairs</c> is all, a set, or one pair by any names of its electrodes.</summary>
    private static List<ElectrodePair> Find(string item, IReadOnlyList<ElectrodePair> available)
    {
        var name = string.Join('-', item.Split('-').Select(label => ElectrodeNames.Resolve(label) ?? label));
        var found = available.Where(pair => item == "all" || item == pair.Set || name == pair.Name).ToList();
        if (found.Count > 0)
            return found;

        var names = available.Count == 0 ? "none" : string.Join(' ', available.Select(pair => pair.Name));
        throw new StudyException($"model.pairs: the cohort has no pair for \"{item}\". It has {names}.");
    }
}
