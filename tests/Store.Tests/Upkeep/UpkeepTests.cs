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
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;
    private static readonly PruneRules Rules = new(Keep: 1, Grace);

    [Fact]
    public void Prune_spares_the_keys_of_an_unfinished_job_and_restores_them_from_the_trash()
    {
        StoreRecording("a", "wanted");
        StoreRecording("b", "unused");
        Prune(Rules, Now);
        Assert.Empty(Store.Folders("prepared"));

        var jobs = new StoredJobs(Store);
        var planned = new PlannedRecording("a", new RecordingSource("a")) { PreparedKey = "wanted" };
        jobs.Write(new JobRecord("job", new JobRequest(JobKind.Build), Local: false, Now), new Lease(1, 1));
        jobs.WritePlan("job", new Lease(1, 2), new BuildPlan(new Study(), Preparation: null, Full: false, [planned]));
        Prune(Rules, Now + 2 * Grace);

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

        var counted = Prune(Rules with { DryRun = true }, Now);
        Assert.Equal((2, 2), (counted.Versions, counted.Folders));
        Assert.Contains("old", Store.Folders("arrays"));

        var pruned = Prune(Rules, Now);
        Assert.Equal((2, 2, counted.Bytes), (pruned.Versions, pruned.Folders, pruned.Bytes));
        Assert.True(pruned.TrashBytes > pruned.Bytes);
        Assert.Equal(["current", "of-run", "of-test"], Store.Folders("arrays"));
        Assert.Equal(["current", "of-run", "of-test"], Store.Folders("prepared"));
        Assert.Single(new StoredDatasets(Store).Versions("study"));
    }

    [Fact]
    public void A_frozen_dataset_keeps_all_its_versions()
    {
        Publish(version: 1, "old");
        Publish(version: 2, "current");
        new StoredDatasets(Store).SetFrozen("study", isFrozen: true);

        Assert.Equal(0, Prune(Rules, Now).Versions);
        Assert.Equal(["current", "old"], Store.Folders("arrays"));
    }

    [Fact]
    public void Verify_names_changed_and_missing_parts_and_unreadable_manifests()
    {
        Publish(version: 1, "key");
        Store.WriteBytes("runs/run/run.json", "{"u8.ToArray());
        var (parts, _, _, manifests) = Verification.List(Store, dataset: null);
        Assert.Equal("runs/run/run.json", Assert.Single(manifests).File);
        Assert.Equal(2, parts.Count);
        Assert.All(parts, part => Assert.Null(Verification.Check(Store, part)));

        File.AppendAllText(Store.PathOf(parts[0].File), "x");
        Store.Delete(parts[1].File);
        Assert.Equal(
            ["its checksum does not match", "it is missing"],
            parts.Select(part => Verification.Check(Store, part)?.Problem)
        );
        Assert.Throws<InputException>(() => Verification.List(Store, "absent"));
    }

    [Fact]
    public void A_damaged_run_holds_the_arrays_that_are_older_than_it_and_no_others()
    {
        StoreRecording("a", "older");
        Store.WriteBytes("runs/run/run.json", "{"u8.ToArray());
        foreach (var part in StoreRecording("b", "younger").AllParts)
            File.SetLastWriteTimeUtc(Store.PathOf(part.File), DateTime.UtcNow.AddHours(1));

        var pruned = Prune(Rules, Now);

        Assert.Equal(["runs/run/run.json"], pruned.Damaged);
        Assert.Equal(["older"], Store.Folders("arrays"));
        Assert.Equal(pruned.Bytes, pruned.HeldBytes);
    }

    [Fact]
    public void Age_removes_ended_and_interrupted_jobs_and_never_one_that_a_cluster_has_yet_to_do()
    {
        var job = new JobRecord("queued", new JobRequest(JobKind.Build), Local: false, Now);
        JobRecord[] records =
        [
            job,
            job with
            {
                Id = "done",
                State = JobState.Done,
            },
            job with
            {
                Id = "interrupted",
                Local = true,
            },
            job with
            {
                Id = "own",
                Local = true,
            },
        ];
        var jobs = new StoredJobs(Store);
        foreach (var record in records)
            jobs.Write(record, new Lease(1, 1));

        var aged = Rules with { JobAge = TimeSpan.FromDays(30), OwnJob = "own" };

        Assert.Equal(0, Prune(Rules, Now.AddYears(1)).Jobs);
        Assert.Equal(0, Prune(aged, Now.AddDays(29)).Jobs);
        Assert.Equal(2, Prune(aged, Now.AddDays(31)).Jobs);
        Assert.Equal(["own", "queued"], jobs.Ids);
    }

    [Fact]
    public void A_job_whose_end_is_damaged_does_not_count_as_unfinished()
    {
        var jobs = new StoredJobs(Store);
        var job = new JobRecord("job", new JobRequest(JobKind.Build), Local: false, Now);
        jobs.Write(job, new Lease(1, 1));
        File.WriteAllText(Store.PathOf(jobs.Write(job with { State = JobState.Done }, new Lease(1, 2))), "{");

        Assert.Empty(jobs.All);
    }

    [Fact]
    public void Old_claims_go_and_the_next_term_is_still_above_them_all()
    {
        Directory.CreateDirectory(Store.PathOf("epochs"));
        for (var term = 1; term <= 600; term++)
            File.WriteAllBytes(Store.PathOf($"epochs/{term:D10}"), []);

        Prune(Rules, Now);

        Assert.Equal(500, Store.Files("epochs").Count);
        Assert.Equal(601, Lease.ClaimTerm(Store));
    }

    [Fact]
    public void Ten_rounds_of_a_tenth_check_every_file_once_and_unsettled_damage_each_time()
    {
        var files = Enumerable.Range(0, 200).Select(number => $"file{number}").ToList();
        var unsettled = new DamagedFile("unsettled", "it is missing");
        VerificationRound.Last(Store).StoreNext(Store, [unsettled]);

        var seen = new List<string>();
        for (var night = 0; night < 10; night++)
        {
            var last = VerificationRound.Last(Store);
            seen.AddRange(files.Where(last.DueNext(share: 0.1)));
            Assert.True(last.DueNext(share: 0.1)(unsettled.File));
            last.StoreNext(Store, [unsettled]);
        }

        Assert.Equal(files.Order(), seen.Order());
    }

    private PruneResult Prune(PruneRules rules, DateTimeOffset now) => new Pruning(Store, rules, now).Run();

    private Dataset Publish(int version, string key)
    {
        var dataset = DatasetOf(StoreRecording("a", key)) with { Version = version };
        new StoredDatasets(Store).Publish(dataset, new Lease(version, 1));
        return dataset;
    }
}
