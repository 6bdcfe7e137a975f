using System.Runtime.CompilerServices;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Recordings.Synthetic;
using static AdhdEeg.Recordings.Tests.Formats.MadeTable;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class ColumnSortingTests : IDisposable
{
    private readonly MadeTable _table = new();
    private readonly TempFolder _folder = new();

    public void Dispose()
    {
        _table.Dispose();
        _folder.Dispose();
    }

    private static double Value(string kind, int row, int column) =>
        kind switch
        {
            "eeg" => Noise(row, column),
            "coarse" => Math.Round(Noise(row, column) / 60),
            "railed" => row is > 700 and < 800 ? Noise(row, column) : 187500,
            "flat" => 0,
            "tiny" => Noise(row, column) / 1000,
            "time" => row / 250.0,
            "unix" => 1.6e9 + (row / 250.0),
            "counter" => row % 256,
            "pulse" => row == 1400 ? 1 : 0,
            "block" => row / 400,
            _ => Noise(row / 10, column),
        };

    private RecordingSource Matrix(string columns)
    {
        var kinds = columns.Split(' ');
        var values = kinds.Select((kind, i) => Enumerable.Range(0, Rows).Select(row => Value(kind, row, i)).ToArray());
        MatWriter.Write(_folder["s.mat"], Waveforms.Of(kinds, 250, [.. values]), bare: true, compressed: true);
        return new RecordingSource(_folder["s.mat"]) { RateHz = 250 };
    }

    [Theory]
    [InlineData("time eeg eeg pulse block", "Ch2 Ch3")]
    [InlineData("counter eeg eeg held unix flat", "Ch2 Ch3")]
    [InlineData("time eeg flat eeg flat", "Ch2 Ch3 Ch4")]
    [InlineData("eeg coarse railed flat", "Ch1 Ch2 Ch3 Ch4")]
    [InlineData("counter eeg eeg eeg eeg eeg eeg eeg flat flat flat flat flat unix flat", "Ch2 Ch3 Ch4 Ch5")]
    public void Only_the_signals_of_a_bare_matrix_are_on_the_scalp(string columns, string scalp) =>
        Assert.Equal(scalp, ScalpNames(Read(Matrix(columns)).Header));

    [Theory]
    [InlineData("Fz Cz", "Fz Cz")]
    [InlineData("Fz Cz code", "Fz Cz")]
    [InlineData("t Fz Cz code", "Fz Cz")]
    [InlineData("t Fz Cz Pz", "Fz Cz Pz")]
    public void A_list_names_every_column_or_only_the_electrodes(string list, string scalp) =>
        Assert.Equal(scalp, ScalpNames(Read(Matrix("time eeg eeg pulse") with { Labels = list.Split(' ') }).Header));

    [Fact]
    public void A_column_of_times_in_a_matrix_gives_the_rate() =>
        Assert.Equal(250, Read(Matrix("eeg eeg time") with { RateHz = null }).Header.RateHz);

    [Fact]
    public void A_column_of_another_size_is_asked_about() =>
        Assert.Contains(
            "other sensors: 4",
            Assert.Single(Read(Matrix("eeg eeg eeg tiny")).Header.Warnings),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("AccX")]
    [InlineData("Gyroscope Z")]
    [InlineData("LinAccX")]
    [InlineData("X")]
    [InlineData("Pitch")]
    [InlineData("quat_w")]
    [InlineData("MOT.Q0")]
    [InlineData("Fz_alpha")]
    [InlineData("lowBeta")]
    [InlineData("Impedance Cz")]
    [InlineData("EEG quality")]
    [InlineData("Trigger")]
    public void A_named_sensor_is_not_on_the_scalp(string name)
    {
        var path = _table.Write($"left,right,{name}\n", row => $"{Eeg(row, 3)}");
        var header = Read(path, 250).Header;
        Assert.Equal("left right", ScalpNames(header));
        Assert.Empty(header.Annotations);
    }

    [Fact]
    public void A_name_outside_a_numbered_series_is_asked_about()
    {
        var path = _table.Write("ch1,ch2,ch3,wobble\n", row => $"{Eeg(row, 4)}");
        var warning = Assert.Single(Read(path, 250).Header.Warnings);
        Assert.Contains("not named like the others: wobble.", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_warning_names_eight_columns_and_counts_the_rest()
    {
        var path = _table.Write("ch1,ch2,ch3,qa,qb,qc,qd,qe,qf,qg,qh,qi,qj\n", row => $"{Eeg(row, 13)}");
        var warning = Assert.Single(Read(path, 250).Header.Warnings);
        Assert.Contains(": qa, qb, qc, qd, qe, qf, qg, qh and 2 more.", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_channel_that_only_drifts_is_asked_about_and_a_list_keeps_it()
    {
        var path = _table.Write("time,ch1,ch2,ch3\n", row => $"{row / 250.0},{Eeg(row, 2)},{row * 40.5}");
        Assert.Contains("not taken for EEG: ch3.", Assert.Single(Read(path).Header.Warnings), StringComparison.Ordinal);

        var listed = new RecordingSource(path) { Labels = ["Fz", "Cz", "Pz"] };
        Assert.Equal("Fz Cz Pz", ScalpNames(Read(listed).Header));
    }

    [Theory]
    [InlineData("7", "0")]
    [InlineData("eyes closed", "")]
    public void A_column_of_markers_gives_markers(string marker, string rest)
    {
        var path = _table.Write("Fz,Cz,marker\n", row => $"{Eeg(row, 2)},{(row / 2 is 250 or 625 ? marker : rest)}");
        Assert.Equal([new(2, 0, marker), new(5, 0, marker)], Read(path, 250).Header.Annotations);
    }

    [Fact]
    public void More_markers_than_the_limit_are_refused()
    {
        var withOneMarker = "1,2,0\n2,1,0\n1,2,7\n2,1,0\n3,3,0\n";
        var rows = Enumerable.Repeat(withOneMarker, ReaderLimits.Annotations + 1);
        File.WriteAllText(_folder["many.csv"], "Fz,Cz,marker\n" + string.Concat(rows));

        var error = Assert.Throws<InputException>(() => Read(_folder["many.csv"], 250));

        Assert.Contains("more markers than the limit", error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "{1},{2}", true)]
    [InlineData("", "{1}", true)]
    [InlineData("", "0,0,0,0", true)]
    [InlineData("ch1,ch2\n", "{1},{2}", true)]
    [InlineData("time,Fpz\n", "{0},{1}", true)]
    [InlineData("", "Child {0} was seen on the third day", false)]
    [InlineData("", "09:15:{3:00}.{0} INFO block {0} scored {1}", false)]
    [InlineData("", "{0}00\t0\t{3}", false)]
    [InlineData("", "{0},{1},{3},1", false)]
    [InlineData("", "E{0} {1} {2} {1}", false)]
    [InlineData("onset,duration,rating1,rating2\n", "{0},1,{1},{2}", false)]
    [InlineData("id,group,iq1,iq2\n", "{0},ADHD,{1},{2}", false)]
    [InlineData("child,age,eeg_minutes,T1\n", "s{0},{3},{1},{2}", false)]
    public void Samples_are_told_from_prose_logs_events_and_labels(string top, string row, bool holdsSamples)
    {
        var path = _table.Write(top, number =>
            FormattableStringFactory.Create(row, number, Noise(number, 0), Noise(number, 1), number * number % 5)
        );
        var layout = InputFile.Use(new RecordingSource(path), DataRoots.Anywhere, TableLayout.Detect);
        Assert.Equal(holdsSamples, layout is not null && LongTable.HoldsSamples(layout));
    }
}
