using System.Globalization;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests.Exports;

public sealed class FeatureExportTests : IDisposable
{
    private readonly NumberedCohort _cohort = new();
    private readonly TempFolder _export = new();

    private string BandPowerFile => Path.Combine(_export.Path, "features", "band-power.csv");

    [Fact]
    public void A_table_has_a_row_for_each_segment_and_a_name_for_each_feature()
    {
        using var culture = new CultureScope("de-DE");

        var rows = Export(_cohort.Dataset);

        Assert.Equal(["subject", "class", "recording", "segment", "logpower_4to8Hz_F3"], rows[0][..5]);
        Assert.Equal("logpower_8to13Hz_P4", rows[0][^1]);
        Assert.Equal(["kid-a", "ADHD", "folder/kid-a.edf", "0"], rows[1][..4]);
        Assert.Equal(["kid-j", "Control", "folder/kid-j.edf", "2"], rows[6][..4]);
        Assert.All(rows[1..], (row, number) =>
        {
            var (recording, segment) = Math.DivRem(number, MadeCohort.Segments);
            var expected = Enumerable.Range(0, 8).Select(index => NumberedCohort.Value(recording, segment, index));
            Assert.Equal(expected, row[4..].Select(Parse));
        });
    }

    [Fact]
    public void Extreme_floats_read_back_to_the_same_bits_and_an_undefined_one_is_empty()
    {
        float[] values = [float.NaN, -0f, float.Epsilon, float.MinValue, 1e-10f, 0.1f, 16777216f, MathF.PI];

        var cells = Export(WithBandPowers(values))[1][4..];

        Assert.Equal("", cells[0]);
        var bits = cells[1..].Select(Parse).Select(BitConverter.SingleToInt32Bits);
        Assert.Equal(values[1..].Select(BitConverter.SingleToInt32Bits), bits);
    }

    [Theory]
    [InlineData(1, "0 0")]
    [InlineData(2, "0 1 0 1")]
    [InlineData(int.MaxValue, "0 1 2 0 1 2")]
    public void The_count_the_size_and_the_progress_match_what_is_written(int mostSegments, string segments)
    {
        var export = new FeatureExport(_cohort.Store, _cohort.Dataset, anonymise: false, mostSegments);
        var progress = new List<double>();

        var files = export.Write(_export.Path, progress.Add, CancellationToken.None);

        Assert.Equal(["covariance.csv", "band-power.csv"], files.Select(Path.GetFileName));
        Assert.Equal(files.Order(), Directory.GetFiles(_export.Path, "*", SearchOption.AllDirectories).Order());
        Assert.Equal(2, export.Files);
        Assert.Equal(1, (double)export.EstimateBytes() / files.Sum(file => new FileInfo(file).Length), tolerance: 0.05);
        Assert.Equal([0.25, 0.5, 0.75, 1], progress);
        Assert.Equal(segments, string.Join(' ', ReadBandPowers()[1..].Select(row => row[3])));
    }

    [Fact]
    public void A_dataset_without_features_gives_nothing()
    {
        var dataset = _cohort.Dataset with { Study = new StudyRequest { Method = "emd-cnn" }.Resolve() };
        var export = new FeatureExport(_cohort.Store, dataset, anonymise: false, int.MaxValue);

        Assert.Equal(0, export.Files);
        Assert.Equal(0, export.EstimateBytes());
        Assert.Empty(export.Write(_export.Path, _ => { }, CancellationToken.None));
        Assert.Empty(Directory.GetFileSystemEntries(_export.Path));
    }

    [Fact]
    public void Anonymised_rows_follow_the_subjects_numbers_and_not_their_names()
    {
        var rows = Export(_cohort.WithSubjects("Ayşe", "Çağla"), anonymise: true);

        Assert.Equal(["S001", "Control", "S001-10ff", "0"], rows[1][..4]);
        Assert.Equal(NumberedCohort.Value(recording: 1, segment: 0, index: 0), Parse(rows[1][4]));
        Assert.Equal(["S002", "ADHD", "S002-19ff", "2"], rows[6][..4]);
        Assert.False(HasMark());
    }

    [Theory]
    [InlineData("Ada", "F3", false)]
    [InlineData("Ayşe", "F3", true)]
    [InlineData("Ada", "Ön", true)]
    public void Only_text_beyond_ascii_gets_a_byte_order_mark(string subject, string electrode, bool hasMark)
    {
        var preparation = _cohort.Dataset.Preparation with { Electrodes = [electrode, "F4", "P3", "P4"] };

        Export(_cohort.WithSubjects(subject, "Bo") with { Preparation = preparation });

        Assert.Equal(hasMark, HasMark());
    }

    [Fact]
    public void A_subjects_name_stays_text_in_a_spreadsheet()
    {
        Export(_cohort.WithSubjects("=1+1", "Doe, Jo"));

        var lines = File.ReadAllLines(BandPowerFile);
        Assert.StartsWith("'=1+1,ADHD,", lines[1], StringComparison.Ordinal);
        Assert.StartsWith("\"Doe, Jo\",Control,", lines[4], StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_part_leaves_no_table()
    {
        _cohort.Damage(_cohort.Dataset.Recordings[1].Arrays["covariance"].Parts[1]);

        Assert.Throws<StoreException>(() => Export(_cohort.Dataset));
        Assert.Empty(Directory.GetFiles(_export.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Vectors_of_another_width_are_refused()
    {
        var error = Assert.Throws<StoreException>(() => Export(WithBandPowers(new float[9])));
        Assert.Contains("it has 9 features a segment", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_leaves_no_table()
    {
        using var cancellation = new CancellationTokenSource();
        var export = new FeatureExport(_cohort.Store, _cohort.Dataset, anonymise: false, int.MaxValue);

        Assert.Throws<OperationCanceledException>(() =>
            export.Write(_export.Path, _ => cancellation.Cancel(), cancellation.Token)
        );
        Assert.Empty(Directory.GetFiles(_export.Path, "*", SearchOption.AllDirectories));
    }

    public void Dispose()
    {
        _cohort.Dispose();
        _export.Dispose();
    }

    private static float Parse(string cell) => float.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>The first recording alone, with these band powers in every segment.</summary>
    private Dataset WithBandPowers(float[] values)
    {
        var recording = _cohort.Dataset.Recordings[0];
        var arrays = new Dictionary<string, ArraySet>(recording.Arrays)
        {
            ["band-power"] = _cohort.StoreFeatures(values.Length, (_, index) => values[index]),
        };
        return _cohort.Dataset with { Recordings = [recording with { Arrays = arrays }] };
    }

    private string[][] Export(Dataset dataset, bool anonymise = false)
    {
        var export = new FeatureExport(_cohort.Store, dataset, anonymise, int.MaxValue);
        export.Write(_export.Path, _ => { }, CancellationToken.None);
        return ReadBandPowers();
    }

    private string[][] ReadBandPowers() => [.. File.ReadLines(BandPowerFile).Select(line => line.Split(','))];

    private bool HasMark() => File.ReadAllBytes(BandPowerFile) is [0xEF, 0xBB, 0xBF, ..];
}
