using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Tests.Upkeep;

public sealed class UpkeepTests : StoreFixture
{
    private static readonly TimeSpan Grace = TimeSpan.FromHours(1);
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch.AddYears(50);

    [Fact]
    public void Prune_spares_the_keys_of_an_unfinished_job_and_restores_them_from_the_trash()
    {
        StoreRecording("a", "wanted");
        StoreRecording("b", "unused");
        Pruning.Run(Store, keep: 1, Grace, dryRun: false, Now);
        Assert.Empty(Store.Folders("prepared"));

        var jobs = new StoredJobs(Store);
        var planned = new PlannedRecording("a", new RecordingSource("a")) { PreparedKey = "wanted" };
        jobs.Write(new JobRecord("job", new JobRequest(JobKind.Build), Local: false, Now), new Lease(1, 1));
        jobs.WritePlan("job", new Lease(1, 2), new BuildPlan(new Study(), Preparation: null, Full: false, [planned]));
        Pruning.Run(Store, keep: 1, Grace, dryRun: false, Now + 2 * Grace);

        Assert.Equal(["wanted"], Store.Folders("prepared"));
        Assert.Single(Store.Files("prepared/wanted"));
        Assert.Empty(Store.Folders("trash"));
    }

    [Fact]
    public void Prune_keeps_the_newest_versions_and_what_a_run_uses()
    {
        var trainedOn = Publish(version: 1, "of-run");
        Publish(version: 2, "old");
        Publish(version: 3, "current");
        var testCohort = DatasetOf(StoreRecording("t", "of-test"));
        Store.Write("runs/run/run.json", new Run("run", Now, "0.1.0", new Study(), trainedOn, testCohort));

        var counted = Pruning.Run(Store, keep: 1, Grace, dryRun: true, Now);
        Assert.Equal((2, 2), (counted.Versions, counted.Folders));
        Assert.Contains("old", Store.Folders("arrays"));

        Assert.Equal(counted with { DryRun = false }, Pruning.Run(Store, keep: 1, Grace, dryRun: false, Now));
        Assert.Equal(["current", "of-run", "of-test"], Store.Folders("arrays"));
        Assert.Equal(["current", "of-run", "of-test"], Store.Folders("prepared"));
        Assert.Single(new StoredDatasets(Store).Versions("study"));
    }

    [Fact]
    public void Verify_names_changed_and_missing_parts_and_unreadable_manifests()
    {
        Publish(version: 1, "key");
        Store.WriteBytes("runs/run/run.json", "{"u8.ToArray());
        var (files, manifests) = Verification.List(Store, dataset: null);
        Assert.Equal("runs/run/run.json", Assert.Single(manifests).File);
        Assert.Equal(2, files.Count);
        Assert.All(files, file => Assert.Null(Verification.Check(Store, file)));

        File.AppendAllText(Store.PathOf(files[0]), "x");
        Store.Delete(files[1]);
        Assert.Equal(
            ["its checksum does not match", "it is missing"],
            files.Select(file => Verification.Check(Store, file)?.Problem)
        );
        Assert.Throws<InputException>(() => Verification.List(Store, "absent"));
    }

    private Dataset Publish(int version, string key)
    {
        var dataset = DatasetOf(StoreRecording("a", key)) with { Version = version };
        new StoredDatasets(Store).Publish(dataset, new Lease(version, 1));
        return dataset;
    }
}
