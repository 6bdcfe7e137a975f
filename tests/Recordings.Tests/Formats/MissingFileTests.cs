namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class MissingFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("absent.edf", "Check the path.")]
    [InlineData("cohort.zip/ADHD/s1.edf", "name the archive, or unpack it.")]
    public void A_path_that_leads_to_no_file_is_refused_with_advice(string name, string advice)
    {
        File.WriteAllText(_folder["cohort.zip"], "");
        var source = new RecordingSource(Path.Join(_folder.Path, name));

        var error = Assert.Throws<InputException>(() => RecordingFiles.Open(source, DataRoots.Anywhere));

        Assert.EndsWith(advice, error.Cause, StringComparison.Ordinal);
    }
}
