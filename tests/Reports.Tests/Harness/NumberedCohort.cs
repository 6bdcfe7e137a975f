using AdhdEeg.Extraction;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests.Harness;

/// <summary>
/// A stored dataset of kid-a, who has ADHD, and kid-j, in which no two samples or features are alike. So a test can
/// tell where each exported value came from. Each recording has three segments, of which the first part holds two.
/// </summary>
internal sealed class NumberedCohort : IDisposable
{
    public const int Samples = 32;
    public const int RateHz = 128;

    private readonly TempFolder _folder = new();
    private readonly MadeCohort _made;

    public NumberedCohort()
    {
        Store = new StoreFolder(_folder.Path);
        var study = new StudyRequest
        {
            Method = "covariance",
            Set = ["extract.arrays=[band-power,covariance]", "extract.covariance.band_edges_hz=[4,8,13]"],
        }.Resolve();
        _made = new MadeCohort(Store, study);

        var dataset = _made.Store("clinic", [MadeCohort.Subjects[0], MadeCohort.Subjects[^1]]);
        Dataset = dataset with { Recordings = [.. dataset.Recordings.Select(WithNumberedArrays)] };
    }

    public StoreFolder Store { get; }

    public Dataset Dataset { get; }

    /// <summary>A segment's sample or feature. Most need all of a float's digits.</summary>
    public static float Value(int recording, int segment, int index) =>
        (10_000 * recording + 1000 * segment + index - 5000) / 7f;

    public static double StartSeconds(int segment) => 1.5 + 10 * segment;

    /// <summary>The dataset with other names for its two subjects, and paths to match.</summary>
    public Dataset WithSubjects(params string[] names)
    {
        var recordings = Dataset.Recordings.Zip(names, (each, name) =>
            each with
            {
                Subject = name,
                Path = $"{name}.edf",
            }
        );
        return Dataset with { Recordings = [.. recordings] };
    }

    public ArraySet StoreFeatures(int width, Func<int, int, float> valueOfSegmentAndIndex) =>
        _made.StoreParts(segments =>
        {
            var arrays = new ArrayPack();
            var values = arrays.Add<float>(FeatureExtractor.Values, segments.Length, width);
            for (var at = 0; at < values.Length; at++)
                values[at] = valueOfSegmentAndIndex(segments[at / width], at % width);
            return arrays;
        });

    public void Damage(Part part)
    {
        var bytes = File.ReadAllBytes(Store.PathOf(part.File));
        bytes[^1]++;
        File.WriteAllBytes(Store.PathOf(part.File), bytes);
    }

    public void Dispose() => _folder.Dispose();

    private static ArrayPack Signals(int recording, int[] segments)
    {
        var block = new SegmentBlock(segments.Length, MadeCohort.Electrodes, Samples, RateHz);
        foreach (var (place, segment) in segments.Index())
        {
            block.StartSeconds[place] = StartSeconds(segment);
            var signal = block.Segment(place);
            for (var index = 0; index < signal.Length; index++)
                signal[index] = Value(recording, segment, index);
        }

        return block.Arrays;
    }

    private DatasetRecording WithNumberedArrays(DatasetRecording stored, int recording)
    {
        float Feature(int segment, int index) => Value(recording, segment, index);
        return stored with
        {
            Prepared = stored.Prepared with { Signal = _made.StoreParts(segments => Signals(recording, segments)) },
            Arrays = new Dictionary<string, ArraySet>
            {
                ["band-power"] = StoreFeatures(width: 8, Feature),
                ["covariance"] = StoreFeatures(width: 20, Feature),
            },
        };
    }
}
