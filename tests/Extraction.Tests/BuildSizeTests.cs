using AdhdEeg.Extraction.Stages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Extraction.Tests;

/// <summary>Compares <see cref="BuildSize"/> with the files that a build writes.</summary>
public sealed class BuildSizeTests : IDisposable
{
    /// <summary>The most that a part's file has besides its arrays.</summary>
    private const int HeaderBytes = 400;

    private static readonly string[] Electrodes = ["Fp1", "Fp2", "F3", "F4", "O1"];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Names => ExtractorTableTests.Names;

    private StoreFolder Store => new(_folder["store"]);

    [Theory]
    [MemberData(nameof(Names))]
    public void An_extractors_estimate_lacks_only_the_headers(string name)
    {
        var built = Build($"extract.arrays={name} extract.features.maps=katz prepare.to_seconds=10");

        AssertLacksOnlyHeaders(built.Arrays(name), built.Recording.Arrays[name].Parts);
    }

    [Theory]
    [InlineData("spectrogram", "extract.modes.count=2")]
    [InlineData("lagged-covariance", "extract.covariance.band_edges_hz=[2,8,30]")]
    [InlineData("connectivity", "extract.connectivity.components=6")]
    [InlineData("feature-maps", "extract.features.maps=[katz,activity] prepare.max_segments=1")]
    [InlineData("multitaper", "extract.multitaper.modes=1 extract.multitaper.top_hz=20")]
    public void An_estimate_follows_its_extractors_settings(string name, string settings)
    {
        var built = Build($"extract.arrays={name} {settings}");

        AssertLacksOnlyHeaders(built.Arrays(name), built.Recording.Arrays[name].Parts);
    }

    [Theory]
    [InlineData("prepare.segment_seconds=5", 128.0)]
    [InlineData("prepare.segment_seconds=1.1", 100.0)]
    [InlineData("prepare.segment_seconds=2", null)]
    [InlineData("prepare.from_seconds=4 prepare.to_seconds=18", 128.0)]
    [InlineData("prepare.from_seconds=9 prepare.to_seconds=500", 128.0)]
    [InlineData("prepare.max_segments=2", 128.0)]
    [InlineData("prepare.segment_seconds=1.1 prepare.same_seconds=3.3", 128.0)]
    [InlineData("prepare.random_segments=450", 128.0)]
    [InlineData("prepare.random_segments=450 prepare.max_segments=30", 128.0)]
    [InlineData("prepare.random_segments=450 prepare.same_seconds=20", 128.0)]
    public void An_estimate_follows_the_number_and_length_of_the_segments(string settings, double? rateHz)
    {
        var built = Build($"extract.arrays=signal {settings}", rateHz);

        AssertLacksOnlyHeaders(built.Arrays("signal"), built.Recording.Arrays["signal"].Parts);
    }

    [Fact]
    public void The_estimate_of_uncleaned_prepared_parts_lacks_only_the_headers()
    {
        var built = Build("extract.arrays=band-power prepare.random_segments=450");

        AssertLacksOnlyHeaders(built.Prepared, [.. built.Recording.Prepared.Parts]);
    }

    [Theory]
    [InlineData("prepare.reference=average")]
    [InlineData("prepare.normalise=channel prepare.random_segments=450")]
    public void The_estimate_of_cleaned_parts_and_their_picture_is_within_a_fifth(string settings)
    {
        var built = Build($"extract.arrays=band-power {settings}");

        var written = BytesOf(built.Recording.Prepared.Parts);
        Assert.InRange(built.Prepared, 0.8 * written, 1.2 * written);
    }

    public void Dispose() => _folder.Dispose();

    private void AssertLacksOnlyHeaders(long estimate, IReadOnlyList<Part> parts) =>
        Assert.InRange(BytesOf(parts) - estimate, 0, parts.Count * HeaderBytes);

    private long BytesOf(IEnumerable<Part> parts) => parts.Sum(part => new FileInfo(Store.PathOf(part.File)).Length);

    /// <summary>Builds 23 s that were recorded at 256 Hz.</summary>
    /// <param name="rateHz">The cohort's rate, or null to keep the recording's own.</param>
    private Built Build(string settings, double? rateHz = 128)
    {
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 1,
            Seconds = 23,
            Electrodes = Electrodes,
            AdhdRateHz = 256,
        };
        var source = new RecordingSource(SyntheticCohort.Write(_folder["cohort"], options)[0]);

        // This method's model reads whichever features there are, so it adds no costly extractor.
        var study = new StudyRequest { Method = "covariance", Set = settings.Split(' ') }.Resolve();
        var preparation = new Preparation(rateHz, MainsHz: 50, Electrodes);
        var recording = SingleRecording.Build(Store, source, study, preparation, cores: null, CancellationToken.None);
        return new Built(recording, study, preparation);
    }

    private sealed record Built(DatasetRecording Recording, Study Study, Preparation Preparation)
    {
        public long Prepared => BuildSize.Prepared(Recording.Survey, Study, Preparation);

        public long Arrays(string extractor) => BuildSize.Arrays(extractor, Recording.Survey, Study, Preparation);
    }
}
