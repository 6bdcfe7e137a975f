using System.Text;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests.Exports;

public sealed class SegmentExportTests : IDisposable
{
    private const int Samples = NumberedCohort.Samples;

    private readonly NumberedCohort _cohort = new();
    private readonly TempFolder _export = new();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(int.MaxValue, 3)]
    public void The_projects_own_reader_gives_the_stored_samples_back(int mostSegments, int segments)
    {
        var files = Export(_cohort.Dataset, mostSegments: mostSegments);

        using var recording = RecordingFiles.Open(new RecordingSource(files[1]), DataRoots.Anywhere);
        var channels = recording.Header.Channels;
        Assert.Equal(MadeCohort.Electrodes, channels.Select(channel => channel.Label));
        Assert.All(channels, channel => Assert.Equal(segments * Samples, channel.Samples));

        var p3 = new double[segments * Samples];
        recording.Read([2], start: 0, p3.Length, p3);
        var expected = p3.Select((_, at) => NumberedCohort.Value(1, at / Samples, 2 * Samples + at % Samples));
        Assert.Equal(expected, p3.Select(sample => (float)sample));
    }

    [Fact]
    public void The_count_the_size_and_the_progress_match_what_is_written()
    {
        var export = new SegmentExport(_cohort.Store, _cohort.Dataset, anonymise: false, int.MaxValue);
        var progress = new List<double>();

        var files = export.Write(_export.Path, progress.Add, CancellationToken.None);

        var folder = Path.Combine(_export.Path, "segments");
        Assert.Equal([Path.Combine(folder, "kid-a-epo.fif"), Path.Combine(folder, "kid-j-epo.fif")], files);
        Assert.Equal(2, export.Files);
        Assert.Equal(1, (double)export.EstimateBytes() / files.Sum(file => new FileInfo(file).Length), tolerance: 0.15);
        Assert.Equal([0.5, 1], progress);
    }

    [Fact]
    public void Equal_input_gives_equal_bytes_in_any_culture()
    {
        var first = File.ReadAllBytes(Export(_cohort.Dataset)[0]);

        using var culture = new CultureScope("tr-TR");
        var later = _cohort.Dataset with { Name = "other", Created = DateTimeOffset.UtcNow, Cohort = "/elsewhere" };
        Assert.Equal(first, File.ReadAllBytes(Export(later)[0]));
    }

    [Fact]
    public void Names_that_are_unsafe_or_differ_only_in_case_get_files_of_their_own()
    {
        var files = Export(_cohort.WithSubjects("../Ada", "ada"));
        Assert.Equal(["Ada+1-epo.fif", "ada+2-epo.fif"], files.Select(Path.GetFileName));
    }

    [Fact]
    public void Anonymised_files_hold_no_name_and_their_numbers_do_not_follow_the_names()
    {
        var (first, last) = (_cohort.Dataset.Recordings[0], _cohort.Dataset.Recordings[1]);
        var dataset = _cohort.Dataset with { Recordings = [first, last, last with { SourceHash = "ffff" }] };

        var files = Export(dataset, anonymise: true);

        Assert.Equal(["S001+1-epo.fif", "S001+2-epo.fif", "S002-epo.fif"], files.Select(Path.GetFileName));
        Assert.All(files, file => Assert.DoesNotMatch("kid|folder|clinic", ReadText(file)));
    }

    [Fact]
    public void The_description_says_where_values_are_not_volts_or_are_generated()
    {
        var dataset = _cohort.Dataset;
        string Described(Dataset changed) => ReadText(Export(changed)[0]);
        var normalised = new StudyRequest { Set = ["prepare.normalise=channel"] }.Resolve();

        Assert.Matches("Values are in volts", Described(dataset));
        Assert.Matches("not in volts: the signal was normalised", Described(dataset with { Study = normalised }));
        Assert.Matches("names no unit", Described(dataset with { Recordings = [WithoutUnit(dataset.Recordings[0])] }));
        Assert.Matches("generated data", Described(dataset with { Generated = true }));
    }

    [Fact]
    public void A_recording_too_large_for_the_format_is_refused_before_anything_is_written()
    {
        var recording = _cohort.Dataset.Recordings[1];
        var large = recording.Prepared.Signal.Parts[0] with { Segments = 10, Bytes = 3_000_000_000 };
        var prepared = recording.Prepared with { Signal = new ArraySet("key", [large]) };
        var dataset = _cohort.Dataset with
        {
            Recordings = [_cohort.Dataset.Recordings[0], recording with { Prepared = prepared }],
        };

        var error = Assert.Throws<InputException>(() => Export(dataset));

        Assert.Equal("its segments take 3.0 GB, and a FIF file holds 2 GB. Use --segments 6.", error.Cause);
        Assert.Empty(Directory.GetFileSystemEntries(_export.Path));
    }

    [Fact]
    public void A_damaged_part_leaves_no_file_of_its_recording()
    {
        _cohort.Damage(_cohort.Dataset.Recordings[0].Prepared.Signal.Parts[1]);

        Assert.Throws<StoreException>(() => Export(_cohort.Dataset));
        Assert.Empty(Directory.GetFiles(_export.Path, "*", SearchOption.AllDirectories));
    }

    public void Dispose()
    {
        _cohort.Dispose();
        _export.Dispose();
    }

    private static string ReadText(string file) => File.ReadAllText(file, Encoding.Latin1);

    private static DatasetRecording WithoutUnit(DatasetRecording recording)
    {
        var channels = recording.Survey.Channels.Select(each =>
            each with
            {
                Channel = each.Channel with { InMicrovolts = false },
            }
        );
        return recording with { Survey = recording.Survey with { Channels = [.. channels] } };
    }

    private IReadOnlyList<string> Export(Dataset dataset, bool anonymise = false, int mostSegments = int.MaxValue)
    {
        var export = new SegmentExport(_cohort.Store, dataset, anonymise, mostSegments);
        return export.Write(_export.Path, _ => { }, CancellationToken.None);
    }
}
