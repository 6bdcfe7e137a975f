using System.Collections.Concurrent;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;

namespace AdhdEeg.Clustering.Tests.Delivery;

public class DeliveryTests
{
    [Fact]
    public void Work_is_sent_again_until_it_is_answered_or_withdrawn()
    {
        var (outstanding, start) = (new Outstanding(), DateTimeOffset.UnixEpoch);
        var works = Enumerable
            .Range(0, 3)
            .Select(recording =>
                (Work: new Work("plan", recording, -1, "", 1), Waiter: new TaskCompletionSource<WorkDone>())
            )
            .ToList();
        works.ForEach(each => outstanding.Add(each.Work, each.Waiter, start));
        Assert.Empty(outstanding.Reissue(start + Outstanding.Resend / 2));
        outstanding.Complete(new WorkDone(works[0].Work, [], false));
        works[1].Waiter.SetCanceled();
        Assert.Equal([works[2].Work], outstanding.Reissue(start + Outstanding.Resend));
        Assert.True(works[0].Waiter.Task.IsCompletedSuccessfully);
    }

    [Fact]
    public async Task No_more_than_the_window_is_in_flight()
    {
        var (running, peaks) = (0, new ConcurrentBag<int>());
        var results = await InFlight.Map(
            50,
            () => 4,
            async (index, cancellation) =>
            {
                peaks.Add(Interlocked.Increment(ref running));
                await Task.Delay(2, cancellation);
                Interlocked.Decrement(ref running);
                return index;
            },
            CancellationToken.None
        );
        Assert.Equal(Enumerable.Range(0, 50), results);
        Assert.InRange(peaks.Max(), 1, 4);
    }

    [Fact]
    public async Task The_first_failure_is_thrown_and_cancels_the_steps_under_way()
    {
        var started = new ConcurrentBag<CancellationToken>();
        await Assert.ThrowsAsync<IOException>(() =>
            InFlight.Map(
                50,
                () => 4,
                async (index, cancellation) =>
                {
                    started.Add(cancellation);
                    await Task.Delay(index == 3 ? 1 : Timeout.Infinite, cancellation);
                    return index == 3 ? throw new IOException() : index;
                },
                CancellationToken.None
            )
        );
        Assert.Equal([true, true, true, true], started.Select(token => token.IsCancellationRequested));
    }
}
