using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Studies.Settings;

/// <summary>
/// How a recording becomes clean segments: the <c>[prepare]</c> section. Each setting but
/// <see cref="Clean"/> belongs to one step of <see cref="StepTable"/>.
/// </summary>
public sealed record PrepareSettings
{
    public const string NoCleaning = "off";
    public const string StandardCleaning = "standard";

    private static readonly string[] OnlyEyes = [IcaStep.Eye];

    [
        Description(
            "The cohort's one rate in Hz. auto is its lowest rate, at most 256; native keeps each recording's own."
        ),
        OneOf("auto", "native", OrNumber = true)
    ]
    public string Rate { get; init; } = "auto";

    [
        Description("The mains frequency to notch. auto decides once for the cohort."),
        OneOf("auto", "50", "60", "both", "off")
    ]
    public string Mains { get; init; } = "auto";

    [Description("The notch's quality factor."), Range(1.0, 1000.0)]
    public double NotchQuality { get; init; } = 30;

    [Description("Whether to band-pass the signal.")]
    public bool BandPass { get; init; } = true;

    [Description("The band's lower edge in Hz."), Range(0.05, 1000.0)]
    public double LowHz { get; init; } = 0.6;

    [Description("The band's upper edge in Hz."), Range(1.0, 5000.0)]
    public double HighHz { get; init; } = 48;

    [Description("The Butterworth filter's order."), Range(1, 10)]
    public int FilterOrder { get; init; } = 4;

    [Description("A segment's length in seconds."), Range(1.0, 120.0)]
    public double SegmentSeconds { get; init; } = 5;

    [Description("The electrodes to keep. Empty keeps those that the cohort has in common.")]
    public IReadOnlyList<string> Electrodes { get; init; } = [];

    [Description("Start this many seconds into the recording, or after from_marker."), Range(0.0, 1e7)]
    public double? FromSeconds { get; init; }

    [Description("Stop this many seconds into the recording, or after from_marker."), Range(0.0, 1e7)]
    public double? ToSeconds { get; init; }

    [Description("Start at this marker.")]
    public string? FromMarker { get; init; }

    [Description("Stop at this marker.")]
    public string? ToMarker { get; init; }

    [Description("Use this many seconds of every recording, and leave out those that have less."), Range(1.0, 1e7)]
    public double? SameSeconds { get; init; }

    [Description("Keep at most this many segments of a recording, evenly spread."), Range(1, int.MaxValue)]
    public int? MaxSegments { get; init; }

    [
        Description("Draw this many segments of each recording at random starts, by the seed. They may overlap."),
        Range(1, 100000)
    ]
    public int? RandomSegments { get; init; }

    [
        Description("Drop a segment in which a channel's peak-to-peak amplitude exceeds this many microvolts."),
        Range(1e-6, 1e12)
    ]
    public double? RejectMicrovolts { get; init; }

    [Description("Regress the EOG channels out of the scalp channels.")]
    public bool RegressEog { get; init; }

    [
        Description("The reference to subtract."),
        OneOf(ReferenceStep.Recorded, ReferenceStep.Average, ReferenceStep.LinkedMastoids)
    ]
    public string Reference { get; init; } = ReferenceStep.Recorded;

    [
        Description("Scale each channel, or the recording as a whole, to unit standard deviation."),
        OneOf(NormaliseStep.Off, NormaliseStep.ByChannel, NormaliseStep.ByRecording)
    ]
    public string Normalise { get; init; } = NormaliseStep.Off;

    [Description("Replace bad and missing channels by spherical-spline interpolation.")]
    public bool Interpolate { get; init; }

    [
        Description("Automatic cleaning. standard turns on bad_channels, ica and auto_reject, unless they are false."),
        OneOf(NoCleaning, StandardCleaning)
    ]
    public string Clean { get; init; } = NoCleaning;

    [Description("Interpolate channels that are noisy or unlike their neighbours. Unset, it follows clean.")]
    public bool? BadChannels { get; init; }

    [Description("Remove artefacts by independent component analysis. Unset, it follows clean.")]
    public bool? Ica { get; init; }

    [Description("The kinds of component that ICA removes."), OneOf(IcaStep.Eye, IcaStep.Muscle, IcaStep.Heart)]
    public IReadOnlyList<string> IcaRemove { get; init; } = OnlyEyes;

    [Description("Drop segments above an amplitude limit that is found for each recording. Unset, it follows clean.")]
    public bool? AutoReject { get; init; }

    [JsonIgnore]
    public bool FindsBadChannels => BadChannels ?? Clean == StandardCleaning;

    [JsonIgnore]
    public bool UsesIca => Ica ?? Clean == StandardCleaning;

    [JsonIgnore]
    public bool FindsRejectionLimit => AutoReject ?? Clean == StandardCleaning;

    /// <summary>The bad channels that are found must be replaced too.</summary>
    [JsonIgnore]
    public bool Interpolates => Interpolate || FindsBadChannels;
}
