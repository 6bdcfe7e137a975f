namespace AdhdEeg.Recordings.Synthetic;

/// <summary>What sets a generated cohort's ADHD class apart.</summary>
public enum PlantedDifference
{
    /// <summary>Nothing: both classes are drawn from one process.</summary>
    None,

    /// <summary>An added rhythm.</summary>
    Rhythm,

    /// <summary>Two electrodes share a source. In controls each has one of its own, so power does not differ.</summary>
    Coupling,

    /// <summary>A background of the same power with a flatter spectrum, which is less predictable.</summary>
    Complexity,
}

/// <summary>The file format of a generated cohort.</summary>
public enum SyntheticFormat
{
    /// <summary>MAT v5, with the rate and the labels.</summary>
    Mat,

    /// <summary>EDF, in steps of 0.1 µV.</summary>
    Edf,

    /// <summary>BrainVision, as 32-bit floats.</summary>
    BrainVision,
}

/// <summary>What to generate. The same options give the same bytes.</summary>
public sealed record SyntheticOptions
{
    /// <summary>The 19 electrodes of the 10-20 system.</summary>
    public static IReadOnlyList<string> TenTwenty { get; } =
        "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".Split(' ');

    /// <summary>The 30 EEG and 2 EOG channels of the study behind <c>emd-cnn</c>.</summary>
    public static IReadOnlyList<string> MainStudy { get; } =
        (
            "Fp1 Fp2 F7 F3 Fz F4 F8 FT7 FC3 FCz FC4 FT8 T3 C3 Cz C4 T4 "
            + "TP7 CP3 CPz CP4 TP8 T5 P3 Pz P4 T6 O1 Oz O2 VEOG HEOG"
        ).Split(' ');

    /// <summary>Decides every subject.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many subjects each class has.</summary>
    public int SubjectsPerClass { get; init; } = 20;

    /// <summary>Each recording's length.</summary>
    public int Seconds { get; init; } = 30;

    /// <summary>Channel labels: scalp electrodes, and EOG channels.</summary>
    public IReadOnlyList<string> Electrodes { get; init; } = TenTwenty;

    /// <summary>How the recordings are saved.</summary>
    public SyntheticFormat Format { get; init; } = SyntheticFormat.Edf;

    /// <summary>The ADHD class's sample rate.</summary>
    public double AdhdRateHz { get; init; } = 128;

    /// <summary>The controls' sample rate.</summary>
    public double ControlRateHz { get; init; } = 128;

    /// <summary>The frequency of the hum.</summary>
    public double MainsHz { get; init; } = 50;

    /// <summary>The typical amplitude of hum in the ADHD class.</summary>
    public double AdhdHumMicrovolts { get; init; } = 4;

    /// <summary>The typical amplitude of hum in controls.</summary>
    public double ControlHumMicrovolts { get; init; } = 4;

    /// <summary>Scales the blinks. At 1 they are 60-120 µV at the eyes, which is small beside the background.</summary>
    public double BlinkSize { get; init; } = 1;

    /// <summary>How many times as often the ADHD class blinks as the controls do.</summary>
    public double AdhdBlinkFactor { get; init; } = 1;

    /// <summary>Scales how far subjects differ in gain, slope and rhythms. At 0 all have the same traits.</summary>
    public double IndividualDifferences { get; init; } = 1;

    /// <summary>What sets the ADHD class apart.</summary>
    public PlantedDifference Difference { get; init; } = PlantedDifference.Rhythm;

    /// <summary>Scales the planted difference. At 1 it is plain in a few seconds of signal.</summary>
    public double Strength { get; init; } = 1;

    /// <summary>The planted rhythm's frequency.</summary>
    public double RhythmHz { get; init; } = 6;

    /// <summary>
    /// The region that has the planted rhythm or complexity, such as <c>posterior</c>, or null for the whole scalp.
    /// </summary>
    public string? Region { get; init; }

    /// <summary>
    /// How many batches the subjects are recorded in, one after another. Four in five of a batch are of one class, and
    /// the batches take turns at which.
    /// </summary>
    public int Batches { get; init; } = 1;

    /// <summary>Scales how far batches differ. At 1 they are about as distinct as those of the public cohort.</summary>
    public double BatchStrength { get; init; } = 1;

    /// <summary>The electrodes of the planted coupling. The second lags the first by about 12 ms.</summary>
    public (string First, string Second) Pair { get; init; } = ("F3", "F4");
}
