using System.IO.Compression;
using AdhdEeg.Recordings.Synthetic;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class GzipTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public GzipTests()
    {
        EdfWriter.Write(_folder["s.edf"], Made());
        MatWriter.Write(_folder["s.mat"], Made());
        var rows = Enumerable.Range(0, 300).Select(time => string.Join(',', Samples.Select(channel => channel[time])));
        File.WriteAllLines(_folder["s.csv"], rows.Prepend("Fz,Cz,Pz"));
        File.Copy(_folder["s.csv"], _folder["s.txt"]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("s.edf")]
    [InlineData("s.mat")]
    [InlineData("s.csv")]
    [InlineData("s.txt")]
    public void A_packed_file_reads_as_its_contents(string name)
    {
        Assert.True(RecordingFiles.IsRecording(name + ".GZ"));
        AssertSamples(Read(Pack(_folder[name]), 100).Samples);
    }

    [Fact]
    public void Members_are_read_one_after_the_other()
    {
        var whole = File.ReadAllBytes(_folder["s.edf"]);
        File.WriteAllBytes(_folder["s.edf.gz"], [.. Packed(whole[..1000]), .. Packed(whole[1000..])]);
        AssertSamples(Read(_folder["s.edf.gz"]).Samples);
    }

    [Theory]
    [InlineData("s.csv")]
    [InlineData("s.edf")]
    public void A_file_that_was_cut_short_is_refused(string name)
    {
        var path = Pack(_folder[name]);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^40]);
        Assert.Contains("truncated", Refusal(path, 100), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_not_packed_says_how_to_rename_it()
    {
        File.Move(_folder["s.edf"], _folder["s.edf.gz"]);
        Assert.Contains("take .gz off", Refusal(_folder["s.edf.gz"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_unpacks_beyond_the_limit_is_refused()
    {
        var megabyte = Packed(new byte[1 << 20]);
        File.WriteAllBytes(_folder["s.edf.gz"], [.. Enumerable.Repeat(megabyte, 300).SelectMany(member => member)]);
        Assert.Contains("limit", Refusal(_folder["s.edf.gz"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_packed_file_reads_from_inside_an_archive()
    {
        using (var zip = ZipFile.Open(_folder["all.zip"], ZipArchiveMode.Create))
            zip.CreateEntryFromFile(Pack(_folder["s.edf"]), "a/s.edf.gz");
        AssertSamples(Read(new RecordingSource(_folder["all.zip"]) { Entry = "a/s.edf.gz" }).Samples);
    }
}
