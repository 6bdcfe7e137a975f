using System.Globalization;
using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class TimestampTests : IDisposable
{
    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    /// <summary>
    /// Two visits of each of four children. In the pattern, {0} is the visit's time and {1} the child.
    /// </summary>
    private static string Visits(string pattern, string children = "K01 K02 K03 K04") =>
        string.Join(
            '|',
            from child in children.Split(' ').Index()
            from visit in Enumerable.Range(0, 2)
            let time = new DateTime(2020, 1, 13, 9, 15, 30)
                .AddDays(child.Index + 32 * visit)
                .AddMinutes(7 * child.Index + 33 * visit)
            let name = string.Format(
                CultureInfo.InvariantCulture,
                pattern,
                time,
                child.Item,
                (time - DateTime.UnixEpoch).TotalSeconds
            )
            select $"{(child.Index < 2 ? "ADHD" : "Control")}/{name}.edf"
        );

    [Theory]
    [InlineData("{0:yyyyMMddHHmmss}_{1}_V1_rest")]
    [InlineData("{0:yyyyMMddHHmm}_{1}")]
    [InlineData("{0:yyyyMMdd_HHmmss}_{1}")]
    [InlineData("{0:yyyyMMdd_HHmm}_{1}")]
    [InlineData("{0:yyyyMMddTHHmmss}-{1}")]
    [InlineData("{0:yyyy-MM-dd}_{1}")]
    [InlineData("{0:yyyy_MM_dd_HH_mm_ss}_{1}")]
    [InlineData("{0:yyyy-MM-dd--HH-mm-ss} {1}")]
    [InlineData("{0:yyyy.MM.dd_HH.mm.ss}_{1}")]
    [InlineData("{0:d.M.yyyy} {1}")]
    [InlineData("{0:MM-dd-yyyy}_{1}")]
    [InlineData("{0:dd.MM.yy}_{1}")]
    [InlineData("{0:ddMMyyyy}_{1}")]
    [InlineData("{0:yyMMdd}_{1}")]
    [InlineData("{0:yyMMdd_HHmmss}_{1}")]
    [InlineData("{0:ddMMMyyyy}_{1}")]
    [InlineData("{0:MMM d, yyyy} {1}")]
    [InlineData("{0:HH'h'mm}_{1}")]
    [InlineData("{0:HHmmss}_{1}")]
    [InlineData("{0:yyyy-MM-dd H.mm} {1}")]
    [InlineData("{0:yyyyMMdd}_22{0:mm}_{1}")]
    [InlineData("{0:yy_MM_dd}_{1}")]
    [InlineData("{0:dd}Mai2020_{1}")]
    [InlineData("{0:yyyy-MM-dd}_EEG32_{1}")]
    [InlineData("{1}_{0:MMMMyyyy}")]
    [InlineData("{0:yyyy-MM-ddTHHmmss}+0100_{1}")]
    [InlineData("{0:d.M.yy}_{1}")]
    [InlineData("{0:yyyy-MM}_{1}")]
    [InlineData("{2}_{1}")]
    [InlineData("EEG_{0:yyyyMMdd}_{1}")]
    [InlineData("{1}_{0:yyyyMMdd}")]
    [InlineData("{0:yyyyMMddHHmmss}/{1}")]
    [InlineData("{0:yyyy/MM/dd}/{1}")]
    [InlineData("{0:yyyy-MM-dd}_{1}/rest")]
    [InlineData("{1}/{0:yyyyMMdd_HHmmss}")]
    public void A_date_or_a_time_never_names_a_subject(string pattern) =>
        Assert.Equal("K01+ K01+ K02+ K02+ K03- K03- K04- K04-", Subjects(_cohort.Scan(Visits(pattern))));

    [Theory]
    [InlineData("{1}_{0:yyyy-MM-dd}", "ali can ece efe")]
    [InlineData("{1} ({0:yyyy-MM-dd})", "ali can ece efe")]
    [InlineData("{0:yyyyMMdd}_{1}", "0001 0002 0003 0004")]
    [InlineData("{0:yyyy-MM-dd}_{1}", "01 02 03 04")]
    [InlineData("{0:yyyy-MM-dd}_{1}", "1001 1002 1003 1004")]
    [InlineData("{0:yyyy-MM-dd}_{1}", "1012 1034 1059 1087")]
    [InlineData("{0:yyMMdd}_{1}", "ali can ece efe")]
    [InlineData("{1}-{0:dd-MM-yyyy}", "01 02 03 04")]
    public void The_rest_of_the_name_may_be_a_word_or_a_number(string pattern, string children) =>
        Assert.Equal(
            children.Split(' '),
            _cohort.Scan(Visits(pattern, children)).Recordings.Select(recording => recording.Subject).Distinct()
        );

    [Theory]
    [InlineData("{0:yyyyMMddHHmmss}")]
    [InlineData("{0:yyyy-MM-dd}/eeg")]
    [InlineData("{0:yyyyMMdd}_rest")]
    [InlineData("{0:yyyyMMdd_HHmm}")]
    [InlineData("OpenBCI-RAW-{0:yyyy-MM-dd_HH-mm-ss}")]
    public void A_name_with_nothing_but_a_date_is_asked_about(string pattern)
    {
        var cohort = _cohort.Scan(Visits(pattern));
        Assert.Empty(cohort.Recordings);
        Assert.Equal(
            8,
            cohort.Excluded.Count(each => each.Reason.Contains("does not say whose it is", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(
        "ADHD/100101_T1.edf|ADHD/100101_T2.edf|ADHD/100102_T1.edf|Control/100103_T1.edf",
        "100101+ 100101+ 100102+ 100103-"
    )]
    [InlineData(
        "ADHD/100101_cpt.edf|ADHD/100102_cpt.edf|Control/100103_cpt.edf|Control/100104_cpt.edf",
        "100101+ 100102+ 100103- 100104-"
    )]
    [InlineData("ADHD/19681012.edf|ADHD/19681349.edf|Control/88004921.edf", "19681012+ 19681349+ 88004921-")]
    [InlineData("ADHD/P20190101_rest.edf|Control/P20190102_rest.edf", "P20190101+ P20190102-")]
    [InlineData(
        "ADHD/IST-190101.edf|ADHD/IST-190102.edf|ADHD/ANK-190103.edf|Control/IZM-190104.edf|Control/BUR-190105.edf",
        "ANK-190103+ BUR-190105- IST-190101+ IST-190102+ IZM-190104-"
    )]
    [InlineData(
        "ADHD/100101_7y.edf|ADHD/100102_7y.edf|ADHD/100103_10y.edf|Control/100104_9y.edf|Control/100105_11y.edf",
        "100101+ 100102+ 100103+ 100104- 100105-"
    )]
    [InlineData("ADHD/sub-20200101.edf|Control/sub-20200102.edf", "sub-20200101+ sub-20200102-")]
    public void A_subjects_number_that_happens_to_read_as_a_date_is_kept(string files, string expected) =>
        Assert.Equal(expected, Subjects(_cohort.Scan(files)));

    [Theory]
    [InlineData("{0:yyMMdd}_rest", "could be a date")]
    [InlineData("{0:MMdd}_{1}", "both have K01")]
    public void A_number_that_may_be_a_date_and_is_kept_gets_a_warning(string pattern, string warning) =>
        Assert.Contains(warning, Assert.Single(_cohort.Scan(Visits(pattern)).Warnings), StringComparison.Ordinal);

    [Fact]
    public void A_tables_column_of_subjects_is_taken_as_it_is()
    {
        _cohort.Write("labels.csv", "file,subject,group\na,JS_20100304,ADHD\nb,JS_20110506,ADHD\nc,AB_20100708,HC");
        Assert.Equal(
            "AB_20100708- JS_20100304+ JS_20110506+",
            Subjects(_cohort.Scan("a.edf|b.edf|c.edf", new CohortSettings { Labels = "labels.csv" }))
        );
    }

    [Fact]
    public void A_table_of_children_matches_the_name_after_the_date_and_never_the_day()
    {
        _cohort.Write("labels.csv", "id,group\n1,ADHD\n2,ADHD\n3,HC\n4,HC\n13,HC\n14,HC\n15,ADHD\n16,ADHD");
        var files = Visits("{0:dd.MM.yyyy}_{1}", "1 2 3 4")
            .Replace("ADHD/", "", StringComparison.Ordinal)
            .Replace("Control/", "", StringComparison.Ordinal);
        Assert.Equal(
            "1+ 1+ 2+ 2+ 3- 3- 4- 4-",
            Subjects(_cohort.Scan(files, new CohortSettings { Labels = "labels.csv" }))
        );
    }

    [Fact]
    public void A_table_of_dated_files_does_not_make_each_a_subject()
    {
        var files = Visits("{0:yyyyMMdd}_{1}");
        _cohort.Write("labels.csv", "group,file\n" + files.Replace('/', ',').Replace('|', '\n'));
        Assert.Equal(
            "K01+ K01+ K02+ K02+ K03- K03- K04- K04-",
            Subjects(_cohort.Scan(files, new CohortSettings { Labels = "labels.csv" }))
        );
    }
}
