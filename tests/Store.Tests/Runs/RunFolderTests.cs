using AdhdEeg.Recordings;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Tests.Runs;

public sealed class RunFolderTests : StoreFixture
{
    [Fact]
    public void The_latest_run_is_the_last_started_or_else_the_last_created()
    {
        Assert.Empty(RunFolder.Matching(Store, RunFolder.Latest));
        var old = AddRun("a", day: 1);
        AddRun("b", day: 3);
        var middle = AddRun("c", day: 2);
        Assert.Equal("b", RunFolder.Existing(Store, RunFolder.Latest).Id);

        middle.MarkStart(new Lease(1, 1));
        old.MarkStart(new Lease(2, 1));
        Assert.Equal("a", RunFolder.Existing(Store, RunFolder.Latest).Id);
    }

    [Fact]
    public void A_run_is_found_by_its_id_or_by_a_part_that_no_other_has()
    {
        AddRun("demo", day: 1);
        AddRun("demo-2f", day: 2);
        Assert.Equal("demo", RunFolder.Existing(Store, "demo").Id);
        Assert.Equal("demo-2f", RunFolder.Existing(Store, "2F").Id);
        Assert.Throws<InputException>(() => RunFolder.Existing(Store, "dem"));
    }

    private RunFolder AddRun(string id, int day)
    {
        var folder = new RunFolder(Store, id);
        var created = DateTimeOffset.UnixEpoch.AddDays(day);
        Store.Write(folder.ManifestName, new Run(id, created, "0.1.0", new Study(), DatasetOf(), TestDataset: null));
        return folder;
    }
}
