using AdhdEeg.Recordings;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Tests;

public sealed class StoreTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private StoreFolder Store => new(_folder.Path);

    public void Dispose() => _folder.Dispose();

    private static ArrayPack Pack(float value)
    {
        var pack = new ArrayPack();
        pack.Put<float>("x", [value, 2]);
        return pack;
    }

    [Theory]
    [InlineData("../outside")]
    [InlineData("a/../../b")]
    [InlineData("/etc/x")]
    [InlineData("a\\b")]
    public void No_name_leaves_the_store(string name)
    {
        Assert.Throws<StoreException>(() => Store.PathOf(name));
        Assert.False(StoreName.IsValid(name));
    }

    [Fact]
    public void Racing_coordinators_never_share_a_term() =>
        Assert.Equal(
            40,
            Enumerable
                .Range(0, 40)
                .AsParallel()
                .WithDegreeOfParallelism(8)
                .Select(_ => Lease.ClaimTerm(Store))
                .Distinct()
                .Count()
        );

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20_000)]
    public void A_document_of_any_size_starts_with_its_version_and_reads_back(int keys)
    {
        var document = Enumerable.Range(0, keys).ToDictionary(key => $"key{key}", key => key);
        Store.Write("a/document.json", document);
        Assert.Equal(
            document.Prepend(KeyValuePair.Create("formatVersion", 1)),
            Store.Read<OrderedDictionary<string, int>>("a/document.json")
        );
    }

    [Fact]
    public void A_newer_format_is_refused_by_name()
    {
        File.WriteAllText(_folder["a.json"], """{"formatVersion":2}""");
        Assert.Contains(
            "format version 2",
            Assert.Throws<StoreException>(() => Store.TryRead<object>("a.json")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Nothing_appears_before_it_is_committed()
    {
        using (var writes = new PendingWrites(Store))
        using (var pack = Pack(1))
            Assert.False(writes.AddPart("arrays/k", 0, 1, pack).IsPresent(Store));
        Assert.Empty(Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_trainer_that_was_given_up_cannot_replace_or_remove_its_successors_checkpoint()
    {
        var unit = new RunFolder(Store, "run").Unit("fold");
        using ArrayPack old = Pack(1),
            current = Pack(9);
        unit.SaveCheckpoint(new Lease(1, 2), step: 5, current);
        for (var step = 100; step < 105; step++)
            unit.SaveCheckpoint(new Lease(1, 1), step, old);
        using var checkpoint = unit.OpenCheckpoint()!;
        Assert.Equal([9, 2], checkpoint.ReadAll<float>("x"));
    }

    [Fact]
    public void A_damaged_checkpoint_gives_way_to_the_one_before()
    {
        var unit = new RunFolder(Store, "run").Unit("fold");
        using ArrayPack first = Pack(1),
            second = Pack(9);
        unit.SaveCheckpoint(new Lease(1, 1), 1, first);
        unit.SaveCheckpoint(new Lease(1, 1), 2, second);
        File.AppendAllText(Store.PathOf(unit.ArrayFiles.Last()), "x");
        using var checkpoint = unit.OpenCheckpoint()!;
        Assert.Equal([1, 2], checkpoint.ReadAll<float>("x"));
    }

    [Fact]
    public void Prune_spares_the_keys_of_an_unfinished_job_and_restores_them_from_the_trash()
    {
        var (jobs, now) = (new StoredJobs(Store), DateTimeOffset.UtcNow);
        foreach (var key in (string[])["wanted", "unused"])
            Store.Write($"prepared/{key}/index.json", new { key });
        Assert.Equal(2, Pruning.Run(Store, 1, TimeSpan.FromHours(1), dryRun: false, now).Folders);

        jobs.Write(new JobRecord("job", new JobRequest(JobKind.Build), Local: false, now), new Lease(1, 1));
        jobs.WritePlan(
            "job",
            new Lease(1, 2),
            new BuildPlan(
                new Study(),
                null,
                false,
                [new PlannedRecording("a", new RecordingSource("a")) { PreparedKey = "wanted" }]
            )
        );
        Pruning.Run(Store, 1, TimeSpan.FromHours(1), dryRun: false, now.AddHours(2));
        Assert.Equal(["wanted"], Store.Folders("prepared"));
        Assert.Empty(Store.Folders("trash"));
    }
}
