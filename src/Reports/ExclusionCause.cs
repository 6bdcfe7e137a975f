using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports;

/// <summary>A kind of reason for leaving a recording out. It quotes no file's name, as the reason itself may.</summary>
/// <param name="Phrase">What a reason of this kind says.</param>
/// <param name="Group">What the flow diagram counts it under.</param>
internal sealed record ExclusionCause(string Phrase, string Group)
{
    private const string Unreadable = "could not be read";
    private const string Unlabelled = "had no clear class";

    private static readonly ExclusionCause Rejected = new(
        "too many segments rejected",
        "had too many segments rejected"
    );
    private static readonly ExclusionCause Other = new("not usable", "had another fault");

    private static readonly ExclusionCause[] Known =
    [
        new("truncated", Unreadable),
        new("damaged", Unreadable),
        new("empty", Unreadable),
        new("cannot be read", Unreadable),
        new("too short", "had too little signal"),
        new("NaN", "had undefined samples"),
        new("two labels", Unlabelled),
        new("no label", Unlabelled),
        new("no class", Unlabelled),
        new("neither ADHD nor control", Unlabelled),
        new("lacks the electrodes", "lacked electrodes"),
        new("sample rate", "had no usable sample rate"),
        new("flat", "had a flat signal"),
        new("missing", Unreadable),
        new("no marker", "lacked a marker"),
        new("not an EDF", Unreadable),
    ];

    /// <summary>The first kind whose phrase the reason contains.</summary>
    public static ExclusionCause Of(Exclusion exclusion)
    {
        if (Rejection.Caused(exclusion))
            return Rejected;
        return Array.Find(Known, cause => exclusion.Reason.Contains(cause.Phrase, StringComparison.Ordinal)) ?? Other;
    }
}
