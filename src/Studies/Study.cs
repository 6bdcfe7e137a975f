using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies;

/// <summary>Every setting of a study. A key is its property's path in snake case, as in <c>train.epochs</c>.</summary>
public sealed record Study
{
    [Description("The preset that the other keys start from.")]
    public string Method { get; init; } = Presets.Preset.DefaultName;

    [Description("Seeds every random choice."), Range(0, int.MaxValue)]
    public int Seed { get; init; } = 1;

    [Description("Whether the preset's caps for a quick run apply.")]
    public bool Quick { get; init; }

    public CohortSettings Cohort { get; init; } = new();

    public PrepareSettings Prepare { get; init; } = new();

    public ExtractSettings Extract { get; init; } = new();

    public ModelSettings Model { get; init; } = new();

    public TrainSettings Train { get; init; } = new();

    public EvaluateSettings Evaluate { get; init; } = new();

    public ReportSettings Report { get; init; } = new();

    /// <summary>The <see cref="Sweep"/>. Each grid lists values by key, and gives a cell a combination.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyList<JsonElement>>> Grid { get; init; } = [];
}
