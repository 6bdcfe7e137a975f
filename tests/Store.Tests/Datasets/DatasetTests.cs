using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Store.Tests.Datasets;

public sealed class DatasetTests : StoreFixture
{
    [Fact]
    public void The_digest_follows_arrays_and_classes_and_not_paths_keys_or_order()
    {
        var first = StoreRecording("a", "k1", value: 1);
        var second = StoreRecording("b", "k2", value: 2);
        var digest = DatasetOf(first, second).Digest;

        Assert.Equal(digest, DatasetOf(second with { Path = "moved" }, StoreRecording("a", "k3", value: 1)).Digest);
        Assert.NotEqual(digest, DatasetOf(first, StoreRecording("b", "k2", value: 3)).Digest);
        Assert.NotEqual(digest, DatasetOf(first, second with { Diagnosis = Diagnosis.Control }).Digest);
    }

    [Fact]
    public void Each_kind_of_change_between_versions_is_told_apart()
    {
        string[] paths = ["same", "removed", "changed", "relabelled", "differing"];
        var before = paths.ToDictionary(path => path, path => StoreRecording(path, key: path));
        DatasetRecording[] after =
        [
            before["same"],
            StoreRecording("added", "added"),
            StoreRecording("changed", "another-key"),
            before["relabelled"] with
            {
                Diagnosis = Diagnosis.Control,
            },
            StoreRecording("differing", "differing", value: 2),
        ];

        var changes = DatasetChanges.Between([.. before.Values], after);
        Assert.Equal(["added"], changes.Added);
        Assert.Equal(["removed"], changes.Removed);
        Assert.Equal(["changed"], changes.Changed);
        Assert.Equal(["relabelled"], changes.Relabelled);
        Assert.Equal(["differing"], changes.Differing);
    }
}
