namespace AdhdEeg.Clustering.Tests;

public class FairSharesTests
{
    private readonly ManualClock _clock = new();
    private readonly FairShares _shares;

    public FairSharesTests() => _shares = new FairShares(_clock);

    [Fact]
    public void A_job_that_has_had_little_time_goes_first()
    {
        Work("long", seconds: 20);
        Work("short", seconds: 1);
        Work("short", seconds: 1);

        Assert.Equal("short", Next("long", "short"));
    }

    [Fact]
    public void A_new_long_job_does_not_starve_an_old_one_until_it_has_caught_up()
    {
        Work("old", seconds: 3600);

        var turns = new List<string>();
        for (var turn = 0; turn < 6; turn++)
        {
            turns.Add(Next("old", "new"));
            Work(turns[^1], seconds: 30);
        }

        Assert.Equal(["new", "new", "old", "new", "old", "new"], turns);
    }

    [Fact]
    public async Task A_pool_does_a_short_jobs_work_before_the_backlog_of_a_long_one()
    {
        using var pool = new WorkPool("test", threads: 1);
        using var begun = new ManualResetEventSlim();
        using var release = new ManualResetEventSlim();
        var order = new List<string>();

        Task<bool> Queue(string job) => pool.RunFor(job, () => Do(job), CancellationToken.None);

        bool Do(string job)
        {
            order.Add(job);
            begun.Set();
            return release.Wait(TimeSpan.FromSeconds(30));
        }

        List<Task<bool>> all = [Queue("long"), Queue("long"), Queue("long")];
        begun.Wait();
        all.Add(Queue("short"));
        release.Set();
        await Task.WhenAll(all);

        Assert.Equal(["long", "short", "long", "long"], order);
    }

    private string Next(params string[] jobs) => jobs.MinBy(_shares.RankOf)!;

    private void Work(string job, int seconds)
    {
        _shares.Begin(job);
        _clock.Advance(TimeSpan.FromSeconds(seconds));
        _shares.End(job);
    }
}
