using AdhdEeg.Extraction;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Tests.Harness;

/// <summary>A made-up child, and the probability of ADHD that the made-up model gives them.</summary>
internal sealed record MadeSubject(string Name, bool IsAdhd, float Probability);

/// <summary>
/// Stores a dataset whose every value follows a simple rule, so that a test can work out what a report must show.
/// Each subject has one recording of three segments, of which the first part holds two.
/// </summary>
internal sealed class MadeCohort(StoreFolder store, Study study)
{
    public const int Segments = 3;
    public const int SegmentSeconds = 2;

    // The power of each class's images at level 255.
    public const float AdhdTopDb = 20;
    public const float ControlTopDb = 35;

    private const int RateHz = 128;
    private const int Samples = RateHz * SegmentSeconds;
    private const int Side = SpectrogramSettings.Side;

    private int _storedParts;

    public static IReadOnlyList<string> Electrodes { get; } = ["F3", "F4", "P3", "P4"];

    /// <summary>Three of the four with ADHD are classified correctly, and four of the six controls.</summary>
    public static IReadOnlyList<MadeSubject> Subjects { get; } =
    [
        new("kid-a", IsAdhd: true, 0.875f),
        new("kid-b", IsAdhd: true, 0.75f),
        new("kid-c", IsAdhd: true, 0.625f),
        new("kid-d", IsAdhd: true, 0.25f),
        new("kid-e", IsAdhd: false, 0.6875f),
        new("kid-f", IsAdhd: false, 0.5625f),
        new("kid-g", IsAdhd: false, 0.375f),
        new("kid-h", IsAdhd: false, 0.3125f),
        new("kid-i", IsAdhd: false, 0.125f),
        new("kid-j", IsAdhd: false, 0.0625f),
    ];

    /// <summary>A separate cohort, in which one of the four is classified correctly.</summary>
    public static IReadOnlyList<MadeSubject> TestSubjects { get; } =
    [
        new("kid-w", IsAdhd: true, 0.75f),
        new("kid-x", IsAdhd: true, 0.25f),
        new("kid-y", IsAdhd: false, 0.625f),
        new("kid-z", IsAdhd: false, 0.875f),
    ];

    /// <summary>
    /// A sine at 15 Hz with an amplitude of 10. With ADHD, it is twice as large at F3 and inverted at P4.
    /// </summary>
    public static float Signal(bool isAdhd, int electrode, int sample)
    {
        int[] amplitudes = isAdhd ? [20, 10, 10, -10] : [10, 10, 10, 10];
        return (float)(amplitudes[electrode] * double.SinPi(2.0 * 15 * sample / RateHz));
    }

    /// <summary>A spectrogram's level, which tells where it came from. Row 0 is the lowest frequency.</summary>
    public static byte Level(bool isAdhd, int segment, int electrode, int component, int row, int column) =>
        (byte)((isAdhd ? 51 : 0) + 32 * segment + 8 * electrode + 2 * component + row + column / 32);

    public Dataset Store(string name, IReadOnlyList<MadeSubject> subjects)
    {
        var preparation = new Preparation(RateHz, MainsHz: 50, Electrodes);
        var recordings = subjects.Select(StoreRecording).ToList();
        return new Dataset(name, Version: 1, Created: default, $"/home/{name}", study, preparation, recordings);
    }

    private DatasetRecording StoreRecording(MadeSubject subject)
    {
        var arrays = new Dictionary<string, ArraySet>();
        if (study.Extract.Has(SpectrogramArrays.Descriptor))
            arrays[SpectrogramArrays.Descriptor.Name] = StoreParts(segments => Spectrograms(subject, segments));
        if (study.Extract.Has(ConnectivityArrays.Descriptor))
            arrays[ConnectivityArrays.Descriptor.Name] = StoreParts(segments => Couplings(subject, segments));
        var signal = StoreParts(segments => Signals(subject, segments));

        // The hashes fall as the names rise.
        var hash = $"{'z' - subject.Name[^1]:x2}ffffff";
        var channels = Electrodes.Select(SurveyChannel).ToList();
        return new DatasetRecording(
            $"folder/{subject.Name}.edf",
            subject.Name,
            subject.IsAdhd ? Diagnosis.Adhd : Diagnosis.Control,
            new Dictionary<string, string>(),
            hash,
            new RecordingSurvey("EDF", RateHz, Segments * SegmentSeconds, channels) { Amplitude = 7, Hum50Db = 0 },
            new PreparedRecording(new PreparationSummary(RateHz, Segments), signal),
            arrays
        );
    }

    private static ChannelSurvey SurveyChannel(string name) =>
        new(new Channel(name, name, ChannelKind.Eeg, RateHz, Segments * Samples, InMicrovolts: true), Mean: 0, Sd: 7);

    /// <summary>Stores the arrays that <paramref name="makeArrays"/> gives for the segments of each part.</summary>
    public ArraySet StoreParts(Func<int[], ArrayPack> makeArrays) =>
        new("key", [StorePart([0, 1], makeArrays), StorePart([2], makeArrays)]);

    private Part StorePart(int[] segments, Func<int[], ArrayPack> makeArrays)
    {
        using var arrays = makeArrays(segments);
        using var bytes = new MemoryStream();
        var hash = arrays.WriteTo(piece => bytes.Write(piece.Span));

        // The store itself would wait for the disk after every file.
        var name = Checksum.NameOf($"part{_storedParts++}", hash);
        File.WriteAllBytes(store.PathOf(name), bytes.ToArray());
        return new Part(name, segments.Length, bytes.Length, new Dictionary<string, long>());
    }

    private static ArrayPack Signals(MadeSubject subject, int[] segments)
    {
        var block = new SegmentBlock(segments.Length, Electrodes, Samples, RateHz);
        block.StartSeconds.Clear();
        for (var index = 0; index < block.Signal.Length; index++)
            block.Signal[index] = Signal(subject.IsAdhd, index / Samples % Electrodes.Count, index % Samples);
        return block.Arrays;
    }

    private ArrayPack Spectrograms(MadeSubject subject, int[] segments)
    {
        var components = 1 + study.Extract.Modes.Count;
        var arrays = new ArrayPack();
        var levels = arrays.Add<byte>(
            SpectrogramExtractor.Images,
            segments.Length,
            Electrodes.Count,
            components,
            Side,
            Side
        );
        for (var index = 0; index < levels.Length; index++)
        {
            var (image, pixel) = Math.DivRem(index, Side * Side);
            var (channelSegment, component) = Math.DivRem(image, components);
            var (segment, electrode) = Math.DivRem(channelSegment, Electrodes.Count);
            levels[index] = Level(subject.IsAdhd, segments[segment], electrode, component, pixel / Side, pixel % Side);
        }

        var images = segments.Length * Electrodes.Count * components;
        arrays.Add<float>(SpectrogramExtractor.TopLevels, images).Fill(subject.IsAdhd ? AdhdTopDb : ControlTopDb);
        return arrays;
    }

    /// <summary>Every feature is the segment's index, but the covariance of P3-P4 is 4 higher in controls.</summary>
    private ArrayPack Couplings(MadeSubject subject, int[] segments)
    {
        var extractor = (FeatureExtractor)Extractors.Create(ConnectivityArrays.Descriptor.Name, study);
        var features = extractor.Describe(Electrodes);
        var arrays = new ArrayPack();
        var values = arrays.Add<float>(FeatureExtractor.Values, segments.Length, features.Count);
        for (var index = 0; index < values.Length; index++)
        {
            var (segment, feature) = Math.DivRem(index, features.Count);
            var isRaised = !subject.IsAdhd && features[feature] is { Measure: "covariance", Electrodes: [2, 3] };
            values[index] = segments[segment] + (isRaised ? 4 : 0);
        }

        return arrays;
    }
}
