using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Studies.Tests.Resolution;

public class NamedColumnsTests
{
    [Theory]
    [InlineData("10|9||9.5", "3|1||2")]
    [InlineData("2024-03-09|2023-12-31T14:05:00|2024-03-09", "2|1|2")]
    [InlineData("01.02.2024|31.01.2024 9:30|5.1.24", "3|2|1")]
    [InlineData("02/01/2024|01/31/2024|01/05/2024", "3|2|1")]
    [InlineData("1 Feb 2024|31-Jan-24|Dec 5, 2023", "3|2|1")]
    [InlineData("01/02/2023|01/02/2024", "1|2")]
    public void Numbers_and_dates_give_an_order(string cells, string ranks) =>
        Assert.Equal(ranks, string.Join('|', OrderColumn.Ranks(new TableColumn("when", Rows("when", cells)))));

    [Theory]
    [InlineData("evaluate.order_by=when", "01/02/2024|02/01/2024", "could start with the day or with the month")]
    [InlineData("evaluate.order_by=when", "2024-03-09|soon", "has 'soon', and must hold only numbers")]
    [InlineData("evaluate.outcomes=when", "31|12|#VALUE!|25", "has '#VALUE!' among its numbers")]
    [InlineData(
        "evaluate.batch_by=wehn",
        "a|b",
        "evaluate.batch_by: the cohort has no column wehn. Did you mean when?"
    )]
    [InlineData("evaluate.outcomes=score", "1|2", "evaluate.outcomes: the cohort has no column score.")]
    [InlineData("evaluate.subgroups=when:9", "a|b", "cannot be cut into bands")]
    [InlineData("evaluate.subgroups=when", "2024-03-09|2024-03-10", "holds dates")]
    public void A_column_that_does_not_suit_its_key_is_refused(string setting, string cells, string message)
    {
        var study = new StudyRequest { Set = [setting] }.Resolve();

        var error = Assert.Throws<StudyException>(() => NamedColumns.Check(study.Evaluate, Rows("when", cells)));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void More_batches_than_the_limit_are_refused()
    {
        var rows = Rows("cap", string.Join('|', Enumerable.Range(0, NamedColumns.MostLevels + 1)));

        NamedColumns.Check(new() { BatchBy = "cap" }, rows.Skip(1));
        Assert.Throws<StudyException>(() => NamedColumns.Check(new() { BatchBy = "cap" }, rows));
    }

    [Fact]
    public void Names_are_ordered_by_their_numbers()
    {
        string[] names = ["v107", "V9p", "v10p", "sub-002", "sub-1"];

        Assert.Equal(["sub-1", "sub-002", "V9p", "v10p", "v107"], names.OrderByName(name => name));
    }

    private static List<Dictionary<string, string>> Rows(string column, string cells) =>
        [.. cells.Split('|').Select(cell => cell == "" ? [] : new Dictionary<string, string> { [column] = cell })];
}
