using System.Globalization;
using System.IO.Compression;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Recordings.Tests.Formats;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class CohortScannerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Cohort Scan(string files, CohortSettings? settings = null)
    {
        foreach (var file in files.Split('|', StringSplitOptions.RemoveEmptyEntries))
            EdfWriter.Write(_folder[$"c/{file}"], SampleFiles.Made());
        return CohortScanner.Scan(_folder["c"], settings ?? new CohortSettings(), DataRoots.Anywhere);
    }

    private static string Subjects(Cohort cohort) =>
        string.Join(
            ' ',
            cohort.Recordings.Select(recording =>
                $"{recording.Subject}{(recording.Diagnosis == Diagnosis.Adhd ? '+' : '-')}"
            )
        );

    [Theory]
    [InlineData("x/ADHD_part1/ADHD_part1/a.edf|x/Healthy Controls/b.EDF|x/TD/._c.edf|__MACOSX/TD/d.edf", "a+ b-")]
    [InlineData(
        "Patients/s01/rest.edf|Patients/s01/task.edf|HC/s02_session1.edf|HC/s02_session2.edf",
        "s01+ s01+ s02- s02-"
    )]
    [InlineData(
        "ADHD/eyes open/İpek Ş.edf|ADHD/eyes closed/İpek Ş.edf|non-ADHD/eyes open/Çağrı.edf",
        "Çağrı- İpek Ş+ İpek Ş+"
    )]
    [InlineData("ADHD/cpt/007.edf|Control/cpt/008.edf|Control/patient09/a.edf", "007+ 008- patient09-")]
    [InlineData("ADHD/1.edf|ADHD/2.edf|Control/1.edf|Control/2.edf", "adhd/1+ adhd/2+ control/1- control/2-")]
    [InlineData("adhd_01.edf|control_02_run1.edf|control_02_run2.edf", "adhd_01+ control_02- control_02-")]
    [InlineData(
        "ADHD/A01_1.edf|ADHD/A01_2.edf|ADHD/A02_1.edf|Control/003_T1.edf"
            + "|Control/003_T2.edf|Control/C4_rest.edf|Control/C4_cpt.edf",
        "003- 003- A01+ A01+ A02+ C4- C4-"
    )]
    [InlineData(
        "ADHD/ali/V1.edf|ADHD/ali/V2.edf|ADHD/can/V1.edf|Control/ece/V1.edf|Control/efe/V1.edf",
        "ali+ ali+ can+ ece- efe-"
    )]
    [InlineData(
        "ADHD/ADHD_EEG_01.edf|ADHD/ADHD_EEG_02.edf|Control/rest_EO_003.edf"
            + "|Control/rest_EC_003.edf|Control/rest_EO_004.edf",
        "003- 003- 004- ADHD_01+ ADHD_02+"
    )]
    [InlineData(
        "ADHD/6-8 years/ali.edf|ADHD/6-8 years/can.edf|ADHD/9-12 years/ece.edf|Control/2021_01.edf|Control/2021_02.edf",
        "2021_01- 2021_02- ali+ can+ ece+"
    )]
    [InlineData(
        "ADHD/izmir/a1.edf|ADHD/izmir/a2.edf|Control/g2_1.edf|Control/g2_2.edf|Control/g2_3.edf",
        "a1+ a2+ g2_1- g2_2- g2_3-"
    )]
    public void Folders_and_names_give_subjects_and_classes_in_any_culture(string files, string expected) =>
        Assert.All((string[])["en-US", "tr-TR", "de-DE"], culture =>
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, Subjects(Scan(files)));
        });

    [Fact]
    public void Unclear_classes_are_asked_about_and_can_be_mapped()
    {
        Assert.Contains(
            "cohort.adhd",
            Assert.Throws<InputException>(() => Scan("1/a.edf|2/b.edf")).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("a- b+", Subjects(Scan("", new CohortSettings { Adhd = ["2"], Control = ["1"] })));
    }

    [Fact]
    public void A_third_group_is_left_out_and_not_taken_for_the_studys_name()
    {
        var cohort = Scan("ADHD/ADHD/a.edf|ADHD/Control/b.edf|ADHD/Dyslexia/c.edf");
        Assert.Equal(("a+ b-", "ADHD/Dyslexia/c.edf"), (Subjects(cohort), Assert.Single(cohort.Excluded).Path));
    }

    [Theory]
    [InlineData("subject,group,age\n007,ADHD,8.5\n012,control,9\nx3,HC,10\n")]
    [InlineData("Attention study;;\r\n\r\nSUBJECT;Group;AGE\r\n007;adhd;8,5\r\n;;\r\n012 ;CONTROL;9\r\nx3;td;10")]
    [InlineData("\ufeffid\tADHD\tAge\r007.edf\tyes\t8.5\r012\tno\t9\rx3\tno\t10")]
    [InlineData(null)]
    public void A_labels_table_gives_the_same_however_it_was_saved(string? text)
    {
        var table = text is null ? Oracle.PathOf("labels.xlsx") : _folder["c/labels.csv"];
        if (text is not null)
            File.WriteAllText(table, text);
        var cohort = Scan("007.edf|012_rest.edf|x3/eeg.edf", new CohortSettings { Labels = table });
        Assert.Equal(
            ("007+ 012- x3-", "8.5", 0),
            (Subjects(cohort), cohort.Recordings[0].Columns["age"], cohort.Excluded.Count)
        );
    }

    [Theory]
    [InlineData("id,group\n1,ADHD\n2,ADHD\n3,HC", "1/1.edf|1/2.edf|2/1.edf|3/1.edf|3/2.edf", "1+ 1+ 2+ 3- 3-")]
    [InlineData("file,subject,group\nx.edf,ali,ADHD\ny.edf,ali,ADHD\nz,ece,HC", "x.edf|y.edf|z.edf", "ali+ ali+ ece-")]
    [InlineData("file,participants_ID,group\nx,ali,ADHD\ny,ali,ADHD\nz,ece,HC", "x.edf|y.edf|z.edf", "ali+ ali+ ece-")]
    [InlineData("id,group\na,ADHD\nb,HC\nc,HC", "ADHD/a.edf|Control/a.edf|Control/b.edf|ADHD/c.edf", "b- c-")]
    public void A_table_matches_folders_or_its_own_column_of_files(string table, string files, string expected)
    {
        File.WriteAllText(_folder["c/labels.csv"], table);
        var cohort = Scan(files, new CohortSettings { Labels = "labels.csv" });
        Assert.Equal(expected, Subjects(cohort));
        Assert.Equal(
            files.StartsWith("ADHD", StringComparison.Ordinal),
            cohort.Warnings.Any(warning => warning.Contains("two labels", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("id,group\na,ADHD+\nb,ADHD-", "not clear")]
    [InlineData("id,diagnosis,condition\na,ADHD,control\nb,HC,patient", "different classes")]
    public void A_table_that_could_be_read_two_ways_is_asked_about(string table, string cause)
    {
        File.WriteAllText(_folder["c/labels.csv"], table);
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() => Scan("a.edf|b.edf", new CohortSettings { Labels = "labels.csv" }))
                .Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Another_task_between_a_subjects_rows_is_a_gap()
    {
        File.WriteAllLines(
            _folder["c/all.csv"],
            Enumerable
                .Range(0, 600)
                .Select(row => $"a,ADHD,{(row / 200 == 1 ? "go" : "rest")},{row % 7},{row % 5}")
                .Prepend("id,class,task,Fz,Cz")
        );
        Assert.Equal(
            [2],
            SampleFiles.Read(Scan("", new CohortSettings { SampleRate = 100 }).Recordings[1].Source).Header.BreakSeconds
        );
    }

    [Fact]
    public void Missing_and_double_labels_are_each_reported()
    {
        File.WriteAllText(_folder["c/labels.csv"], "subject,group\na,ADHD\nb,control\nb,ADHD\nd,control\n7,control\n");
        var cohort = Scan("a.edf|b.edf|007.edf", new CohortSettings { Labels = "labels.csv" });
        Assert.Equal("a+", Subjects(cohort));
        Assert.Collection(
            cohort.Excluded,
            each => Assert.Contains("no label", each.Reason, StringComparison.Ordinal),
            each => Assert.Contains("two labels", each.Reason, StringComparison.Ordinal)
        );
        Assert.Contains("no recording for d, 7", Assert.Single(cohort.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Bids_gives_tasks_sessions_channel_kinds_and_events()
    {
        File.WriteAllText(
            _folder["c/participants.tsv"],
            "participant_id\tgroup\tsex\nsub-01\tADHD\tF\nsub-02\tcontrol\tn/a\n"
        );
        File.WriteAllText(
            _folder["c/sub-01/ses-a/eeg/sub-01_ses-a_task-rest_channels.tsv"],
            "name\ttype\tstatus\nFz\tEEG\tbad\nCz\tEOG\tgood\nPz\tEEG\tgood\n"
        );
        File.WriteAllText(_folder["c/task-rest_events.tsv"], "onset\tduration\ttrial_type\n1.5\tn/a\tgo\n");
        var cohort = Scan(
            "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_eeg.edf|sub-01/ses-b/eeg/sub-01_ses-b_task-rest_eeg.edf"
                + "|sub-02/eeg/sub-02_task-rest_eeg.edf|sub-02/eeg/sub-02_task-go_eeg.edf"
                + "|derivatives/sub-02/sub-02_task-rest_eeg.edf",
            new CohortSettings { Task = "rest" }
        );
        Assert.Equal("sub-01+ sub-01+ sub-02-", Subjects(cohort));
        var header = SampleFiles.Read(cohort.Recordings[0].Source).Header;
        Assert.Equal(
            (true, ChannelKind.Eog, new Annotation(1.5, 0, "go")),
            (header.Channels[0].MarkedBad, header.Channels[1].Kind, header.Annotations[0])
        );
    }

    [Fact]
    public void A_long_table_with_interleaved_subjects_gives_each_their_own_rows()
    {
        var rows = Enumerable
            .Range(0, 300)
            .SelectMany(time =>
                (string[])
                    [
                        $"{string.Join(';', SampleFiles.Samples.Select(channel => channel[time]))};ADHD;007",
                        "1;2;3;Control;8",
                    ]
            );
        File.WriteAllLines(_folder["c/all.csv"], rows.Prepend("Fz;Cz;Pz;Class;ID"));
        var cohort = Scan("", new CohortSettings { SampleRate = 100 });
        Assert.Equal("007+ 8-", Subjects(cohort));
        SampleFiles.AssertSamples(SampleFiles.Read(cohort.Recordings[0].Source).Samples);
    }

    [Fact]
    public void An_archive_entry_cannot_leave_its_folder_and_nesting_is_limited()
    {
        EdfWriter.Write(_folder["a.edf"], SampleFiles.Made());
        using (var zip = ZipFile.Open(_folder["c/cohort.zip"], ZipArchiveMode.Create))
            zip.CreateEntryFromFile(_folder["a.edf"], "../ADHD/a.edf");
        Assert.Contains(
            "leads out of the archive",
            Assert.Throws<InputException>(() => SampleFiles.Read(Scan("").Recordings[0].Source)).Cause,
            StringComparison.Ordinal
        );
        for (var level = 0; level < ReaderLimits.ArchiveNesting; level++)
        {
            ZipFile.CreateFromDirectory(_folder["c"], _folder["outer.zip"]);
            File.Move(_folder["outer.zip"], _folder["c/cohort.zip"], overwrite: true);
        }

        Assert.Contains("nested deeper", Assert.Throws<InputException>(() => Scan("")).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_folder_is_a_clear_error() =>
        Assert.Contains(
            "no recordings",
            Assert
                .Throws<InputException>(() =>
                    CohortScanner.Scan(_folder.Path, new CohortSettings(), DataRoots.Anywhere)
                )
                .Cause,
            StringComparison.Ordinal
        );
}
