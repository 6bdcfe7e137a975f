using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Figures;

public class AxisTests
{
    [Theory]
    [InlineData(0, 1, 5, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(0, 48, 5, "0 10 20 30 40")]
    [InlineData(0, 48, 3, "0 20 40")]
    [InlineData(0.5, 4.5, 4, "1 2 3 4")]
    [InlineData(-12, 12, 5, "−10 −5 0 5 10")]
    [InlineData(-0.2, 2, 5, "0 0.5 1 1.5 2")]
    [InlineData(0.1, 0.3, 2, "0.1 0.2 0.3")]
    public void Ticks_are_round_and_lie_within_the_range(double from, double to, int steps, string labels)
    {
        using var german = new CultureScope("de-DE");
        var axis = Axis.Between("", from, to, steps);
        Assert.Equal((from, to), (axis.From, axis.To));
        Assert.Equal(labels, Labels(axis));
    }

    [Fact]
    public void An_axis_of_counts_has_no_fractions() =>
        Assert.Equal("1 2", Labels(Axis.Between("", 0.5, 2.5, steps: 6, minStep: 1)));

    [Theory]
    [InlineData(3, 3, 2.5, 3.5)]
    [InlineData(double.NaN, double.NaN, 0, 1)]
    public void An_empty_range_is_widened(double from, double to, double widenedFrom, double widenedTo)
    {
        var axis = Axis.Between("", from, to);
        Assert.Equal((widenedFrom, widenedTo), (axis.From, axis.To));
    }

    [Theory]
    [InlineData(new[] { 13, 47, double.NaN, double.PositiveInfinity }, 10, 50)]
    [InlineData(new[] { -7.0, 16 }, -10, 20)]
    [InlineData(new[] { 200.0, 200 }, 180, 220)]
    [InlineData(new double[0], -0.5, 0.5)]
    public void A_range_around_values_is_rounded_outwards(double[] values, double from, double to)
    {
        var axis = Axis.Around("", values);
        Assert.Equal((from, to), (axis.From, axis.To));
    }

    [Fact]
    public void A_range_around_any_values_holds_them_and_has_a_tick_at_each_end()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1000; trial++)
        {
            var magnitude = Math.Pow(10, random.Next(-6, 7));
            double[] values = [magnitude * (random.NextDouble() - 0.5), magnitude * (random.NextDouble() - 0.5)];
            var axis = Axis.Around("", values);
            Assert.All(values, value => Assert.InRange(axis.Position(value), 0, 1));
            Assert.Equal(0, axis.Position(axis.Ticks[0].Value), 1e-9);
            Assert.Equal(1, axis.Position(axis.Ticks[^1].Value), 1e-9);
        }
    }

    [Fact]
    public void A_scale_of_differences_has_zero_in_its_middle() =>
        Assert.Equal("−4 −2 0 2 4", Labels(Axis.AroundZero("", [0.5, 3.1])));

    [Theory]
    [InlineData(false, 0.25, 0.75)]
    [InlineData(true, 0.75, 0.25)]
    public void Categories_lie_in_the_middles_of_equal_slots(bool downwards, double first, double second)
    {
        var axis = Axis.Categories(["a", "b"], downwards: downwards);
        Assert.Equal("a b", Labels(axis));
        Assert.Equal([first, second], axis.Ticks.Select(tick => axis.Position(tick.Value)));
    }

    private static string Labels(Axis axis) => string.Join(' ', axis.Ticks.Select(tick => tick.Label));
}
