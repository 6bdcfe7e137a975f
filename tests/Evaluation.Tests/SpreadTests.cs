namespace AdhdEeg.Evaluation.Tests;

public class SpreadTests
{
    [Theory]
    [InlineData(3, 5, new[] { 0, 1, 2 })]
    [InlineData(9, 5, new[] { 0, 2, 4, 6, 8 })]
    [InlineData(10, 3, new[] { 0, 4, 9 })]
    [InlineData(10, 1, new[] { 0 })]
    public void A_sample_runs_evenly_from_the_first_item_to_the_last(int count, int limit, int[] expected) =>
        Assert.Equal(expected, Spread.Evenly([.. Enumerable.Range(0, count)], limit));

    [Fact]
    public void A_long_list_does_not_overflow_the_index() =>
        Assert.Equal(99_999, Spread.Evenly([.. Enumerable.Range(0, 100_000)], 50_000)[^1]);
}
