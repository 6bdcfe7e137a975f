using System.Text.Json;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies;

/// <summary>Two electrodes, by their indexes in a cohort, and the set that the pair belongs to.</summary>
public sealed record ElectrodePair(string Name, string Set, int First, int Second);

/// <summary>The pairs whose coupling <c>itd-connectivity</c> measures.</summary>
public static class ElectrodePairs
{
    private static readonly (string Set, string Pairs)[] Sets =
    [
        ("transversal", "Fp1-Fp2 F7-F8 F3-F4 FC3-FC4 FT7-FT8 T7-T8 C3-C4 CP3-CP4 TP7-TP8 P7-P8 P3-P4 O1-O2"),
        (
            "longitudinal",
            "Fp1-O1 F7-P7 F7-O1 FT7-TP7 FT7-O1 F3-O1 F3-P3 FC3-CP3 FC3-O1 Fz-Oz FCz-Pz Fp2-O2 F8-P8 F8-O2 FT8-TP8 FT8-O2 F4-O2 F4-P4 FC4-CP4 FC4-O2"
        ),
    ];

    /// <summary>The pairs whose electrodes are both among <paramref name="electrodes"/>.</summary>
    public static IReadOnlyList<ElectrodePair> In(IReadOnlyList<string> electrodes)
    {
        var names = electrodes.ToList();
        return
        [
            .. Sets.SelectMany(set =>
                    set.Pairs.Split(' ')
                        .Select(pair => new ElectrodePair(
                            pair,
                            set.Set,
                            names.IndexOf(pair.Split('-')[0]),
                            names.IndexOf(pair.Split('-')[1])
                        ))
                )
                .Where(pair => pair.First >= 0 && pair.Second >= 0),
        ];
    }

    /// <summary>The pairs that <c>model.pairs</c> chooses.</summary>
    /// <exception cref="StudyException">It names a pair or a set that the cohort does not have.</exception>
    public static IReadOnlyList<ElectrodePair> Chosen(ModelSettings model, IReadOnlyList<string> electrodes)
    {
        var all = In(electrodes);
        return
        [
            .. ModelInputs
                .Items(model.Pairs)
                .SelectMany(item =>
                {
                    var name = string.Join(
                        '-',
                        item.Split('-').Select(label => ElectrodeNames.Resolve(label) ?? label)
                    );
                    var found = all.Where(pair => item == "all" || item == pair.Set || name == pair.Name).ToList();
                    return found.Count > 0
                        ? found
                        : throw new StudyException(
                            $"model.pairs: the cohort has no pair for \"{item}\". It has {(all.Count == 0 ? "none" : string.Join(' ', all.Select(pair => pair.Name)))}."
                        );
                })
                .Distinct(),
        ];
    }

    /// <summary>The study with <c>model.pairs = "each"</c> turned into a sweep over the cohort's pairs.</summary>
    public static Study Expand(Study study, IReadOnlyList<string> electrodes)
    {
        const string Key = "model.pairs";
        JsonElement[] each = [.. In(electrodes).Select(pair => JsonSerializer.SerializeToElement(pair.Name))];
        if (each.Length == 0 || Sweep.Cells(study).All(cell => cell.Study.Model.Pairs != "each"))
            return study;
        return study with
        {
            Grid =
            [
                .. study
                    .Grid.DefaultIfEmpty(new Dictionary<string, IReadOnlyList<JsonElement>>())
                    .Select(grid => new Dictionary<string, IReadOnlyList<JsonElement>>(grid)
                    {
                        [Key] =
                        [
                            .. (
                                grid.GetValueOrDefault(Key) ?? [JsonSerializer.SerializeToElement(study.Model.Pairs)]
                            ).SelectMany(value => value.GetString() == "each" ? each : [value]),
                        ],
                    }),
            ],
        };
    }
}
