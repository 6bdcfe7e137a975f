using System.Text;
using static System.FormattableString;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class TableTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private string Write(
        string header,
        Func<int, string> lead,
        string separator = ",",
        string point = ".",
        string end = "\n",
        string encoding = "utf-8"
    )
    {
        var rows = Enumerable
            .Range(0, 300)
            .Select(time =>
                (
                    lead(time) + string.Join('|', Samples.Select(channel => Invariant($"{channel[time] / 4:F2}")))
                ).Replace(".", point, StringComparison.Ordinal)
            );
        File.WriteAllText(
            _folder["s1.csv"],
            (header + string.Join('\n', rows) + "\n\n")
                .Replace("|", separator, StringComparison.Ordinal)
                .Replace("\n", end, StringComparison.Ordinal),
            Encoding.GetEncoding(encoding)
        );
        return _folder["s1.csv"];
    }

    [Theory]
    [InlineData(",", ".", "\n", "utf-8")]
    [InlineData(";", ",", "\r\n", "latin1")]
    [InlineData("\t", ",", "\r", "utf-16")]
    [InlineData(", ", ".", "\n\n", "utf-8")]
    public void A_table_reads_the_same_however_it_was_saved(string separator, string point, string end, string encoding)
    {
        var (header, samples) = Read(
            Write(
                "Export of 2020|||\n\nTime (s)|FZ|\"cz\"|Pz (µV)\n",
                time => Invariant($"{time / 128.0:F4}|"),
                separator,
                point,
                end,
                encoding
            )
        );
        AssertSamples(samples, 0.25);
        Assert.Equal(Labels, header.Channels.Select(channel => channel.Electrode));
        Assert.Equal(128, header.RateHz);
    }

    [Theory]
    [InlineData("|Fz|Cz|Pz\n")]
    [InlineData("Index|Fz|Cz|Pz\n")]
    [InlineData("Fz|Cz|Pz\n")]
    [InlineData("|0|1|2\n")]
    [InlineData("")]
    public void A_column_that_counts_rows_is_not_a_channel(string header) =>
        AssertSamples(Read(Write(header, time => $"{time}|"), 128).Samples, 0.25);

    [Fact]
    public void A_time_of_unknown_unit_gives_no_rate() =>
        Assert.Contains(
            "cohort.sample_rate",
            Refusal(Write("time|Fz|Cz|Pz\n", time => $"{4 * time}|")),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_tables_own_time_and_units_count_even_with_a_time_missing()
    {
        var (header, samples) = Read(
            Write("time|Fz|Cz|Pz\ns|mV|mV|mV\n", time => time == 99 ? "|" : Invariant($"{time / 128.0}|"))
        );
        AssertSamples(samples, 250);
        Assert.Equal((128, 0), (header.RateHz, header.Warnings.Count));
    }

    [Fact]
    public void A_jump_in_time_is_a_gap() =>
        Assert.Equal(
            [0.8],
            Read(Write("time_ms|Fz|Cz|Pz\n", time => $"{4 * time + (time >= 200 ? 5000 : 0)}|")).Header.BreakSeconds
        );

    [Theory]
    [InlineData("time,Fz,Cz\n,1,2\n", "Fz Cz")]
    [InlineData("time,left,right\n0,,2\n", "left right")]
    [InlineData("time,left,right\n0,,\n", "left right")]
    [InlineData("0,1,\n", "Ch1 Ch2")]
    public void An_empty_cell_in_the_first_row_loses_no_channel(string start, string labels)
    {
        var rows = Enumerable.Range(1, 99).Select(row => Invariant($"{row / 100.0},{Samples[0][row]},{row % 7}\n"));
        File.WriteAllText(_folder["s1.csv"], start + string.Concat(rows));
        var (header, _) = Read(_folder["s1.csv"]);
        Assert.Equal(labels.Split(' '), header.Channels.Select(channel => channel.Label));
        Assert.Equal((100, 100), (header.RateHz, header.Samples));
    }

    [Theory]
    [InlineData("Sampling rate: 200 Hz\nFz|Cz|Pz\n", 200)]
    [InlineData("# fs = 0.5 kHz\n# Fz|Cz|Pz\n", 500)]
    [InlineData("Sample rate (Hz)|256\nFz|Cz|Pz\n", 256)]
    public void A_note_above_the_names_may_state_the_rate(string top, double rateHz)
    {
        var (header, _) = Read(Write(top, _ => ""));
        Assert.Equal(rateHz, header.RateHz);
        Assert.Equal(Labels, header.Channels.Select(channel => channel.Label));
    }

    [Theory]
    [InlineData("1,303.68")]
    [InlineData("1.303,68")]
    [InlineData("1 303,68")]
    [InlineData("1,303")]
    [InlineData("(12.5)")]
    [InlineData("12.5-")]
    public void A_number_written_for_display_is_refused_and_not_passed_over(string number)
    {
        var rows = Enumerable.Range(0, 99).Select(row => row % 10 == 9 ? "809;809\n" : $"{number};{number}\n");
        File.WriteAllText(_folder["s1.csv"], "left;right\n" + string.Concat(rows));
        Assert.Contains("plain numbers", Refusal(_folder["s1.csv"], 128), StringComparison.Ordinal);
    }

    [Fact]
    public void A_typographic_minus_is_a_minus()
    {
        File.WriteAllText(_folder["s1.csv"], "Fz;Cz\n−1,5;−2\n3;4\n");
        Assert.Equal([-1.5, 3], Read(_folder["s1.csv"], 128).Samples[0]);
    }

    [Fact]
    public void A_row_of_totals_is_no_sample()
    {
        File.AppendAllText(Write("Index|Fz|Cz|Pz\n", time => $"{time}|"), "Total,1,2,3\n");
        Assert.Contains("row 301", Refusal(_folder["s1.csv"], 128), StringComparison.Ordinal);
    }

    [Fact]
    public void A_row_with_a_cell_missing_is_named()
    {
        File.AppendAllText(Write("Fz|Cz|Pz\n", _ => ""), "1,2\n");
        Assert.Contains("row 301", Refusal(_folder["s1.csv"], 128), StringComparison.Ordinal);
    }
}
