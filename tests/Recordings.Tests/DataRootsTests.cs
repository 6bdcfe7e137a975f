namespace AdhdEeg.Recordings.Tests;

public sealed class DataRootsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private DataRoots Roots => DataRoots.Under([_folder["data"]]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_path_under_a_root_is_allowed() =>
        Assert.EndsWith("s1.edf", Roots.Check(_folder["data/study/s1.edf"]));

    [Theory]
    [InlineData("data/../private/s1.edf")]
    [InlineData("data-old/s1.edf")]
    public void A_path_beside_a_root_is_refused(string path) =>
        Assert.Throws<InputException>(() => Roots.Check(_folder[path]));

    [Fact]
    public void A_link_that_leads_out_is_refused()
    {
        File.WriteAllText(_folder["private/inner/s1.edf"], "");
        Directory.CreateSymbolicLink(_folder["data/out"], "../private/inner");
        File.CreateSymbolicLink(_folder["data/climb"], "out/../s2.edf");

        Assert.Throws<InputException>(() => Roots.Check(Path.Combine(_folder.Path, "data/out/s1.edf")));
        Assert.Throws<InputException>(() => Roots.Check(_folder["data/climb"]));
    }

    [Fact]
    public void Links_in_a_circle_are_refused()
    {
        File.CreateSymbolicLink(_folder["data/a"], "b");
        File.CreateSymbolicLink(_folder["data/b"], "a");

        Assert.Contains("circle", Assert.Throws<InputException>(() => Roots.Check(_folder["data/a"])).Cause);
    }
}
