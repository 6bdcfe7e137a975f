using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests;

public class WordingTests
{
    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Numbers_and_capitals_are_the_same_in_every_culture(string culture)
    {
        using var scope = new CultureScope(culture);
        Assert.Equal("-1,234.50", Wording.Fixed(-1234.5, 2));
        Assert.Equal("62.5\u00a0%", Wording.Percent(0.625));
        Assert.Equal("0.55–0.70", Wording.Range(new Interval(0.551, 0.699), 2));
        Assert.Equal("55.1–69.9", Wording.PercentRange(new Interval(0.551, 0.699)));
        Assert.Equal("Interpolated EEG", Wording.Capitalise("interpolated EEG"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void What_is_not_defined_is_a_dash(double? value)
    {
        Assert.Equal("–", Wording.Fixed(value, 2));
        Assert.Equal("–", Wording.Percent(value));
    }

    [Theory]
    [InlineData(0.0123, "p\u00a0=\u00a00.012")]
    [InlineData(0.001, "p\u00a0=\u00a00.001")]
    [InlineData(0.0009, "p\u00a0<\u00a00.001")]
    public void A_tiny_p_is_a_bound_and_never_zero(double p, string statement) =>
        Assert.Equal(statement, Wording.PStatement(p));
}
