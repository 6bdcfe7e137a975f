using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Recordings.Tests.Formats;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class SidecarsTests : IDisposable
{
    private const string Recording = "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_eeg.edf";
    private const string Channels = "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_channels.tsv";
    private const string Events = "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_events.tsv";

    private readonly MadeCohort _cohort = new();

    public SidecarsTests()
    {
        _cohort.Write("participants.tsv", "participant_id\tgroup\nsub-01\tADHD\n");
        WriteRecording("Fz|Cz|Pz");
    }

    public void Dispose() => _cohort.Dispose();

    /// <summary>Each channel is expected as its electrode, or else its kind, with ! where it is bad.</summary>
    [Theory]
    [InlineData("1|2|3", "F3 EEG good|F4 EEG bad|HEOG EOG good", "F3 F4! Eog", true)]
    [InlineData("EEG 001|EEG 002|Status", "F3 EEG bad|F4 EEG good", "F3! F4 Trigger", true)]
    [InlineData("A1|A2|A3", "F3 EEG good|F4 EEG BAD|Cz MISC good", "F3 F4! Other", true)]
    [InlineData("Fz|2|3", "Fz EEG bad|Cz EEG good|Pz EEG good", "Fz! Cz Pz", true)]
    [InlineData("Fz|Cz|Pz", "Pz EEG bad|Fz EOG good|Cz EEG n/a", "Eog Cz Pz!", false)]
    [InlineData("EEG FZ-REF|T3|heart", "Fz EEG bad|T7 EEG bad|HEART ECG good", "Fz! T7! Ecg", false)]
    public void Channels_get_their_names_types_and_status(string labels, string rows, string expected, bool renames)
    {
        WriteRecording(labels);
        WriteChannels(rows);
        var source = Source();
        Assert.Equal(expected, Describe(source));
        Assert.Equal(renames, source.Labels is not null);
    }

    [Theory]
    [InlineData("Fz|Cz|Pz", "F3 EEG bad|Cz EEG good|Pz EEG good", "Fz Cz Pz")]
    [InlineData("1|2|3", "F3 EEG bad|F4 EEG good", "Eeg Eeg Eeg")]
    [InlineData("1|2|ECG", "ECG ECG good|F3 EEG bad|F4 EEG good", "Eeg Eeg Ecg")]
    public void A_table_that_does_not_fit_renames_nothing_and_gets_a_warning(
        string labels,
        string rows,
        string expected
    )
    {
        WriteRecording(labels);
        WriteChannels(rows);
        Assert.Equal(expected, Describe(Source()));
        Assert.Contains("lists F3", Assert.Single(_cohort.Scan("").Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_studys_own_names_come_first_and_the_status_still_applies()
    {
        WriteRecording("1|2|3");
        WriteChannels("E1 EEG good|E2 EEG bad|E3 EEG good");
        Assert.Equal("O1 O2! Oz", Describe(Source(new CohortSettings { Channels = ["O1", "O2", "Oz"] })));
    }

    [Fact]
    public void Both_trial_type_and_value_name_a_marker()
    {
        _cohort.Write(Events, "onset\tduration\ttrial_type\tvalue\n1\t0.5\tcue\tleft\n2\tn/a\tn/a\t7\nn/a\t0\tgo\t1\n");
        Assert.Equal([new(1, 0.5, "cue"), new(1, 0.5, "left"), new(2, 0, "7")], Source().Annotations);
    }

    [Theory]
    [InlineData("n/a\tboundary")]
    [InlineData("Boundary\tn/a")]
    [InlineData("STATUS\tboundary")]
    [InlineData("EDGE boundary\t3")]
    [InlineData("New Segment/\t99999")]
    public void A_boundary_takes_no_time(string names)
    {
        _cohort.Write(Events, $"onset\tduration\ttrial_type\tvalue\n1.5\t40\t{names}\n");
        var markers = Source().Annotations!;
        Assert.Equal(new Annotation(1.5, 0, "boundary"), markers[0]);
        Assert.All(markers, marker => Assert.Equal(0, marker.DurationSeconds));
    }

    [Theory]
    [InlineData("00:00:02\t0", "onset '00:00:02' is not a number")]
    [InlineData("2\t1 s", "duration '1 s' is not a number")]
    [InlineData("1,250\t0.5", "could be decimal or part thousands")]
    public void A_time_that_is_not_clear_is_refused(string times, string cause)
    {
        _cohort.Write(Events, $"onset\tduration\ttrial_type\n{times}\tgo\n");
        Assert.Contains(cause, _cohort.Refusal(""), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("task-rest_events.tsv", "task-go_events.tsv")]
    [InlineData("sub-01/sub-01_events.tsv", "task-rest_events.tsv")]
    [InlineData("events.tsv", "sub-01/ses-a/eeg/old_events.tsv")]
    [InlineData(Events, "sub-01/ses-a/eeg/sub-01_events.tsv")]
    public void The_nearest_table_whose_entities_fit_is_inherited(string applies, string other)
    {
        _cohort.Write(applies, "onset\ttrial_type\n1\tright\n");
        _cohort.Write(other, "onset\ttrial_type\n1\twrong\n");
        Assert.Equal("right", Assert.Single(Source().Annotations!).Text);
    }

    [Fact]
    public void Nothing_is_inherited_from_above_the_dataset()
    {
        _cohort.Write("events.tsv", "onset\ttrial_type\n1\tgo\n");
        var cohort = _cohort.Scan("site/dataset_description.json|site/sub-01/eeg/sub-01_eeg.edf");
        Assert.Null(cohort.Recordings[0].Source.Annotations);
    }

    private static string Describe(RecordingSource source)
    {
        static string Of(Channel channel) =>
            (channel is { Kind: ChannelKind.Eeg, Electrode: { } electrode } ? electrode : channel.Kind.ToString())
            + (channel.MarkedBad ? "!" : "");

        return string.Join(' ', SampleFiles.Read(source).Header.Channels.Select(Of));
    }

    private void WriteRecording(string labels) =>
        EdfWriter.Write(_cohort[Recording], Waveforms.Of(labels.Split('|'), 100, SampleFiles.Samples));

    private void WriteChannels(string rows) =>
        _cohort.Write(Channels, $"name type status|{rows}".Replace(' ', '\t').Replace('|', '\n'));

    /// <summary>The recording's source in its cohort, which must be the same as that of the file alone.</summary>
    private RecordingSource Source(CohortSettings? settings = null)
    {
        var inCohort = Assert.Single(_cohort.Scan("", settings).Recordings).Source;
        var alone = CohortScanner.SourceOf(_cohort[Recording], settings ?? new CohortSettings(), []);
        Assert.Equal(RecordingFiles.Hash(inCohort, DataRoots.Anywhere), RecordingFiles.Hash(alone, DataRoots.Anywhere));
        return inCohort;
    }
}
