using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class LabelsReaderTests : IDisposable
{
    private const string Files = "a1.edf|b2.edf";

    private static readonly CohortSettings Labelled = new() { Labels = "labels.csv" };

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("1,250.5", "980", "1250.5 980")]
    [InlineData("1.250,5", "2.300", "1250.5 2300")]
    [InlineData("1\u00a0250,5", "−8,5", "1250.5 -8.5")]
    [InlineData("1,250", "8.5", "1250 8.5")]
    [InlineData("1,250", "8,5", "1.250 8.5")]
    [InlineData("1,250,000", "1.250", "1250000 1.250")]
    [InlineData("0,125", "８.５", "0.125 8.5")]
    [InlineData("04.03.2021", "Izmir, north", "04.03.2021 Izmir, north")]
    public void A_number_is_read_as_the_others_in_its_column_show(string first, string second, string expected)
    {
        var cohort = Scan($"id;group;score\na1;ADHD;{first}\nb2;HC;{second}\n");
        Assert.Equal(expected, string.Join(' ', cohort.Recordings.Select(recording => recording.Columns["score"])));
        Assert.Empty(cohort.Warnings);
    }

    [Fact]
    public void A_comma_that_could_part_thousands_gets_a_warning()
    {
        var cohort = Scan("id;group;score\na1;ADHD;1,250\nb2;HC;980\n");
        Assert.Contains("1,250 is read with a decimal comma", Assert.Single(cohort.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("```csv\nid,group\na1,ADHD\nb2,HC\n```\n")]
    [InlineData("id,group\nａ１,ＡＤＨＤ\nb2\0,HC\n")]
    [InlineData("Participants ID,group\na1,ADHD\nb2,HC\n")]
    public void A_table_gives_the_same_however_it_was_typed(string table)
    {
        var cohort = Scan(table);
        Assert.Equal(("a1+ b2-", 0), (Subjects(cohort), cohort.Warnings.Count));
    }

    [Fact]
    public void A_table_without_subjects_says_so()
    {
        _cohort.Write("labels.csv", "id,group\n,ADHD\n");
        Assert.Contains("its column id is empty", _cohort.Refusal(Files, Labelled), StringComparison.Ordinal);
    }

    private Cohort Scan(string table)
    {
        _cohort.Write("labels.csv", table);
        return _cohort.Scan(Files, Labelled);
    }
}
