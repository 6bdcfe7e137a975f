using System.Collections.Concurrent;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Signal;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests.Exports;

public sealed class ImageExportTests : IDisposable
{
    private static readonly ImageChoice Everything = new([], Width: 64, Height: 64);
    private static readonly ImageChoice FirstSegment = new(["eeg"], Width: 64, Height: 64) { Segments = 1 };

    private readonly TempFolder _folder = new();
    private readonly TempFolder _export = new();
    private readonly StoreFolder _store;
    private readonly Dataset _dataset;

    public ImageExportTests()
    {
        _store = new StoreFolder(_folder.Path);
        var study = new StudyRequest { Method = "emd-cnn", Set = ["extract.modes.count=2"] }.Resolve();
        _dataset = new MadeCohort(_store, study).Store("clinic", [MadeCohort.Subjects[0], MadeCohort.Subjects[^1]]);
    }

    [Fact]
    public void Each_picture_is_its_stored_image_in_jet_with_the_highest_frequency_on_top()
    {
        var files = Export(_dataset, Everything);

        // Two subjects, three segments, four electrodes and three components. The third segment is in another part.
        Assert.Equal(72, files.Count);
        var picture = Read("imf1/Control/kid-j_0003_P3.png");
        byte Level(int row, int column) => MadeCohort.Level(false, segment: 2, electrode: 2, component: 1, row, column);
        Assert.Equal(Level(row: 63, column: 0), picture.Rows[0][0]);
        Assert.Equal(Level(row: 0, column: 63), picture.Rows[63][63]);
        Assert.Equal(JetColours.Bytes.ToArray(), picture.Palette);
    }

    [Fact]
    public void A_larger_picture_repeats_pixels()
    {
        Export(_dataset, FirstSegment with { Width = 192, Height = 128 });

        var rows = Read("eeg/Control/kid-j_0001_F3.png").Rows;
        Assert.Equal([63, 63, 62, 62], rows[..4].Select(row => row[0]));
        Assert.Equal([.. Enumerable.Repeat<byte>(0, 96), .. Enumerable.Repeat<byte>(1, 96)], rows[127]);
    }

    [Fact]
    public void The_count_the_size_and_the_progress_match_what_is_written()
    {
        var export = new ImageExport(_store, _dataset, new ImageChoice(["imf2", "imf2"], 64, 64) { Segments = 2 });
        var progress = new ConcurrentBag<double>();

        export.Write(_export.Path, progress.Add, CancellationToken.None);

        var files = new DirectoryInfo(_export.Path).GetFiles("*", SearchOption.AllDirectories);
        Assert.Equal(16, files.Length);
        Assert.Equal(16, export.Count);
        Assert.Equal(1, (double)export.EstimateBytes() / files.Sum(file => file.Length), tolerance: 0.05);
        Assert.Equal([0.5, 1], progress.Order());
    }

    [Fact]
    public void Names_that_are_unsafe_or_differ_only_in_case_get_files_of_their_own()
    {
        string[] subjects = ["../Ada", "ada"];
        var dataset = _dataset with
        {
            Recordings = [.. _dataset.Recordings.Zip(subjects, (recording, name) => recording with { Subject = name })],
            Preparation = _dataset.Preparation with { Electrodes = ["F3", "a/b", "a:b", "P4"] },
            Contrast = new Contrast("group/1", "GROUP:1", new Dictionary<string, int>()),
        };

        var files = Export(dataset, FirstSegment);

        Assert.Equal(8, files.Count);
        Assert.Contains("eeg/ADHD/Ada+1_0001_a-b+2.png", files);
        Assert.Contains("eeg/Control/ada+2_0001_a-b+3.png", files);
    }

    [Fact]
    public void Anonymised_pictures_are_named_by_number()
    {
        var files = Export(_dataset, FirstSegment with { Anonymise = true });
        Assert.All(files, file => Assert.Matches("^eeg/(ADHD/S002|Control/S001)_0001_", file));
    }

    [Fact]
    public void An_unknown_component_is_refused_with_those_that_there_are()
    {
        var error = Assert.Throws<InputException>(() => new ImageExport(_store, _dataset, new(["imf3"], 64, 64)));
        Assert.Contains("The dataset has eeg, imf1, imf2.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_dataset_without_spectrograms_is_refused()
    {
        var dataset = _dataset with { Study = new StudyRequest { Method = "covariance" }.Resolve() };
        var error = Assert.Throws<InputException>(() => new ImageExport(_store, dataset, Everything));
        Assert.Contains("it has no spectrograms", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_part_is_not_read()
    {
        var part = _store.PathOf(_dataset.Recordings[0].Arrays["spectrogram"].Parts[0].File);
        var bytes = File.ReadAllBytes(part);
        bytes[^1]++;
        File.WriteAllBytes(part, bytes);

        Assert.Throws<StoreException>(() => new ImageExport(_store, _dataset, Everything).EstimateBytes());
    }

    public void Dispose()
    {
        _folder.Dispose();
        _export.Dispose();
    }

    /// <summary>Returns the files, with forward slashes and from the export's folder.</summary>
    private List<string> Export(Dataset dataset, ImageChoice choice)
    {
        new ImageExport(_store, dataset, choice).Write(_export.Path, _ => { }, CancellationToken.None);
        var files = Directory.GetFiles(_export.Path, "*", SearchOption.AllDirectories);
        return [.. files.Select(file => Path.GetRelativePath(_export.Path, file).Replace('\\', '/'))];
    }

    private DecodedPng Read(string file) => DecodedPng.Decode(File.ReadAllBytes(_export[file]));
}
