using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests;

public class CsvTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-2", "'-2")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =1", "'  =1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a=b", "a=b")]
    [InlineData("007", "007")]
    public void A_name_that_looks_like_a_formula_stays_text(string name, string cell) =>
        Assert.Equal($"{cell}\n", Row(name));

    [Theory]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a;b", "\"a;b\"")]
    [InlineData("a\nb", "\"a\nb\"")]
    public void A_name_with_a_separator_is_quoted(string name, string cell) => Assert.Equal($"{cell}\n", Row(name));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    public void Numbers_keep_every_digit_in_any_culture(string culture)
    {
        using var scope = new CultureScope(culture);
        Assert.Equal("-0.5,0.30000000000000004,0.1,12345,true\n", Row(-0.5, 0.1 + 0.2, 0.1f, 12345, true));
    }

    [Fact]
    public void What_is_not_defined_is_an_empty_cell() =>
        Assert.Equal("1,,,,\n", Row(1, null, double.NaN, double.PositiveInfinity, float.NaN));

    [Theory]
    [InlineData("Accuracy (%)", "accuracy_percent")]
    [InlineData("1 − specificity", "1_specificity")]
    [InlineData("Share that is IMPULSIVE, \"mixed\"", "share_that_is_impulsive_mixed")]
    public void An_axis_title_becomes_a_plain_column_name(string title, string name)
    {
        using var turkish = new CultureScope("tr-TR");
        Assert.Equal(name, Csv.ColumnName(title));
    }

    private static string Row(params object?[] cells)
    {
        var table = Csv.Text("header", [cells]);
        Assert.StartsWith("header\n", table, StringComparison.Ordinal);
        return table["header\n".Length..];
    }
}
