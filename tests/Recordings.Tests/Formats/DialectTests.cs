using AdhdEeg.Recordings.Formats;
using static System.FormattableString;
using static AdhdEeg.Recordings.Tests.Formats.MadeTable;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class DialectTests : IDisposable
{
    private const string OldOpenBci =
        "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n%First Column = SampleIndex\n%Last Column = Timestamp\n"
        + "%Other Columns = EEG data in microvolts followed by Accel Data (in G) interleaved with Aux Data\n";

    private readonly MadeTable _table = new();

    public void Dispose() => _table.Dispose();

    private static string Stamp(int row, double rateHz) =>
        Invariant($"{DateTime.UnixEpoch.AddSeconds(1.6e9 + (row / rateHz)):yyyy-MM-dd HH:mm:ss.fff}");

    private static RecordingHeader AssertEeg(string path, int channels, double rateHz, double gain = 1)
    {
        var (header, samples) = Read(path);
        var scalp = Scalp(header);
        Assert.Equal((channels, rateHz, Rows), (scalp.Count, header.RateHz, header.Samples));
        Assert.Empty(header.BreakSeconds);
        Assert.All(scalp, channel => Assert.True(channel.InMicrovolts));
        Assert.Equal(gain * Noise(9, channels - 1), samples[header.Channels.ToList().IndexOf(scalp[^1])][9], 1e-9);
        var layout = InputFile.Use(new RecordingSource(path), DataRoots.Anywhere, TableLayout.Detect);
        Assert.True(LongTable.HoldsSamples(layout!));
        return header;
    }

    [Theory]
    [InlineData(4, 200, 1)]
    [InlineData(8, 250, 1)]
    [InlineData(16, 125, 2)]
    public void OpenBci_has_its_eeg_in_the_exg_columns(int channels, int rateHz, int countsBy)
    {
        var top =
            $"%OpenBCI Raw EXG Data\n%Sample Rate = {rateHz} Hz\nSample Index, {Names("EXG Channel #, ", channels)}"
            + "Accel Channel 0, Other, Other, Timestamp, Marker Channel, Timestamp (Formatted)\n";
        string End(int row) =>
            Invariant($"{1.6e9 + ((double)row / rateHz)}, {(row == rateHz ? 3 : 0)}, {Stamp(row, rateHz)}");
        var path = _table.Write(top, row => $"{countsBy * row % 256}, {Eeg(row, channels + 3, ", ")}, {End(row)}");
        var header = AssertEeg(path, channels, rateHz);
        Assert.Equal([new Annotation(1, 0, "3")], header.Annotations);
        Assert.Empty(header.Warnings);
    }

    [Theory]
    [InlineData(4, "")]
    [InlineData(8, ", 09:00:00.000")]
    [InlineData(16, ", 09:00:00.000, 1600000000000")]
    public void Older_openbci_has_its_eeg_before_three_accelerometers(int channels, string end) =>
        AssertEeg(_table.Write(OldOpenBci, row => $"{row % 256}, {Eeg(row, channels + 3, ", ")}{end}"), channels, 250);

    [Theory]
    [InlineData(4, 8, 200)]
    [InlineData(8, 13, 250)]
    [InlineData(16, 13, 125)]
    public void BrainFlow_is_known_by_its_columns_alone(int channels, int sensors, double rateHz)
    {
        var path = _table.Write("", row =>
            $"{row % 256:F6}\t{Eeg(row, channels + sensors, "\t")}\t{1.6e9 + (row / 25 * 25 / rateHz):F6}\t0.000000"
        );
        Assert.Contains("BrainFlow", AssertEeg(path, channels, rateHz).Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(8, 3)]
    [InlineData(20, 3)]
    [InlineData(32, 0)]
    public void Enobio_is_in_nanovolts_with_or_without_accelerometers(int channels, int sensors) =>
        AssertEeg(Enobio(channels + sensors), channels, 500, gain: 1e-3);

    [Fact]
    public void An_unusual_enobio_file_asks_which_columns_are_eeg()
    {
        var path = Enobio(7);
        Assert.Contains("cohort.channels", Refusal(path), StringComparison.Ordinal);
        var (header, _) = Read(new RecordingSource(path) { Labels = ["F3", "F4", "O1", "O2"] });
        Assert.Equal("F3 F4 O1 O2", ScalpNames(header));
    }

    private string Enobio(int columns) =>
        _table.Write("", row => $"{Eeg(row, columns, "\t")}\t0\t{1_600_000_000_000 + (2 * row)}", "s1.easy");

    [Theory]
    [InlineData("title:a, sampling:128, labels:COUNTER AF3 Pz RAW_CQ CQ_AF3 GYROX TIME_STAMP_ms, chan:7\n")]
    [InlineData("sampling rate:eeg_128;mot_32\nEEG.Counter,EEG.AF3,EEG.Pz,EEG.RawCq,CQ.AF3,POW.AF3.Theta,MOT.Q0\n")]
    public void Emotiv_has_its_eeg_beside_qualities_and_powers(string top)
    {
        var path = _table.Write(top, row => $"{row % 128},{Eeg(row, 5)},{row * 1000 / 128 % 1000}");
        Assert.Equal("AF3 Pz", ScalpNames(AssertEeg(path, 2, 128)));
    }

    [Fact]
    public void Mind_monitor_has_events_in_rows_that_are_no_samples()
    {
        const string Top = "TimeStamp,Alpha_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,Elements\n";
        string Event(int row) => row % 100 == 0 ? $"{Stamp(row, 256)},,,,,/muse/elements/blink\n" : "";
        var path = _table.Write(Top, row => $"{Event(row)}{Stamp(row, 256)},0.5,{Eeg(row, 3)}");
        var header = AssertEeg(path, 2, 256);
        Assert.Equal("TP9 AF7", ScalpNames(header));

        // The event above the first sample is among the notes, and gives no marker.
        Assert.Equal((Rows / 100) - 1, header.Annotations.Count);
        Assert.Equal(new Annotation(100 / 256.0, 0, "/muse/elements/blink"), header.Annotations[0]);
    }

    [Fact]
    public void Mind_monitor_at_one_row_a_second_is_said_to_be_too_slow()
    {
        var (header, _) = Read(TestEnvironment.Data("more-formats/muse/testmusemonitor.csv"));
        Assert.Equal("TP9 AF7 AF8 TP10", ScalpNames(header));
        Assert.Contains("too few for EEG", Assert.Single(header.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Muselsl_has_four_electrodes_and_a_spare_input()
    {
        var path = _table.Write("timestamps,TP9,AF7,AF8,TP10,Right AUX\n", row =>
            $"{1.6e9 + (row / 256.0):F3},{Eeg(row, 5)}"
        );
        AssertEeg(path, 4, 256);
    }

    [Fact]
    public void Text_in_a_devices_counter_is_damage()
    {
        var path = _table.Write(OldOpenBci, row => $"{(row == 700 ? "x" : row % 256)}, {Eeg(row, 11)}");
        var error = Assert.Throws<InputException>(() => Read(path));
        Assert.Contains("row 701 of its samples has text in column 1", error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Packets_that_a_counter_skips_are_a_gap()
    {
        var path = _table.Write(OldOpenBci, row => $"{(row + (row >= 500 ? 7 : 0)) % 256}, {Eeg(row, 11)}");
        Assert.Equal([2], Read(path).Header.BreakSeconds);
    }

    [Fact]
    public void A_device_may_stop_within_its_last_row_but_not_within_another()
    {
        var path = _table.Write(OldOpenBci, row => $"{row % 256}, {Eeg(row, 11)}");
        File.AppendAllText(path, "220, 1.5, 2");
        Assert.Contains("incomplete", Assert.Single(AssertEeg(path, 8, 250).Warnings), StringComparison.Ordinal);
        File.AppendAllText(path, $"\n221, {Eeg(0, 11)}\n");
        Assert.Contains("row 1501", Refusal(path), StringComparison.Ordinal);
    }
}
