using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>What the report draws: the <c>[report]</c> section.</summary>
public sealed record ReportSettings
{
    [Description("The frequency in Hz of the single scalp map of power. Unset, it is where the classes differ most.")]
    [Range(1, 5000)]
    public int? ScalpHz { get; init; }
}
