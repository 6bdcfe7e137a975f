using System.Threading.Channels;
using AdhdEeg.Clustering.Delivery;

namespace AdhdEeg.Clustering.Tests.Delivery;

/// <summary>Each step ends only when the test ends it, so the number under way is known exactly.</summary>
public class InFlightTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Channel<Step> _started = Channel.CreateUnbounded<Step>();
    private readonly List<int> _progress = [];
    private volatile int _window = 3;

    [Fact]
    public async Task The_window_is_filled_and_never_overfilled()
    {
        var mapping = Map(count: 5);
        var steps = await Started(3);
        Assert.Equal(0, _started.Reader.Count);

        steps[2].End.SetResult("c");
        steps.AddRange(await Started(1));
        Assert.Equal(0, _started.Reader.Count);
        steps[0].End.SetResult("a");
        steps.AddRange(await Started(1));
        steps[4].End.SetResult("e");
        steps[3].End.SetResult("d");
        steps[1].End.SetResult("b");

        Assert.Equal(["a", "b", "c", "d", "e"], await mapping);
        Assert.Equal([1, 2, 3, 4, 5], _progress);
    }

    [Fact]
    public async Task A_window_that_grows_is_filled_when_the_next_step_ends()
    {
        _ = Map(count: 50);
        var first = await Started(3);

        _window = 6;
        first[0].End.SetResult("");

        var next = await Started(4);
        Assert.Equal([3, 4, 5, 6], next.Select(step => step.Index));
        Assert.Equal(0, _started.Reader.Count);
    }

    [Fact]
    public async Task A_window_that_grows_is_filled_although_no_step_ends()
    {
        _ = Map(count: 50);
        await Started(3);

        _window = 5;

        Assert.Equal([3, 4], (await Started(2)).Select(step => step.Index));
    }

    [Fact]
    public async Task The_first_failure_is_thrown_and_cancels_the_steps_under_way()
    {
        var mapping = Map(count: 50);
        var steps = await Started(3);

        steps[1].End.SetException(new IOException());

        await Assert.ThrowsAsync<IOException>(() => mapping);
        Assert.All(steps, step => Assert.True(step.Cancellation.IsCancellationRequested));
        Assert.Equal(0, _started.Reader.Count);
    }

    private Task<string[]> Map(int count) =>
        InFlight.Map(count, () => _window, Start, _progress.Add, CancellationToken.None);

    private Task<string> Start(int index, CancellationToken cancellation)
    {
        var step = new Step(index, new TaskCompletionSource<string>(), cancellation);
        _started.Writer.TryWrite(step);
        return step.End.Task;
    }

    private async Task<List<Step>> Started(int count)
    {
        var steps = new List<Step>();
        while (steps.Count < count)
            steps.Add(await _started.Reader.ReadAsync().AsTask().WaitAsync(Patience));
        return steps;
    }

    private sealed record Step(int Index, TaskCompletionSource<string> End, CancellationToken Cancellation);
}
