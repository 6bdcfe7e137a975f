using System.Globalization;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;
using static AdhdEeg.Recordings.Tests.Formats.MadeTable;
using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class TimingTests : IDisposable
{
    private readonly MadeTable _table = new();

    public void Dispose() => _table.Dispose();

    private RecordingHeader Timed(Func<int, object> time, string name = "timestamp", double? givenHz = null)
    {
        var path = _table.Write($"{name};Fz;Cz\n", row => $"{time(row)};{row % 7};{row % 11}", rows: 5000);
        return Read(path, givenHz).Header;
    }

    private static void AssertTiming(RecordingHeader header, double rateHz, params int[] gapRows)
    {
        Assert.Equal(rateHz, header.RateHz);
        Assert.Equal(gapRows, header.BreakSeconds.Select(time => (int)Math.Round(time * rateHz)));
        Assert.Equal(2, header.Channels.Count);
    }

    [Theory]
    [InlineData("timestamp", 1.6e9, 1)]
    [InlineData("timestamp", 1.6e12, 1e3)]
    [InlineData("unix", 1.6e12, 1e3)]
    [InlineData("time", 1.6e15, 1e6)]
    [InlineData("time", 1.6e18, 1e9)]
    [InlineData("time_us", 0, 1e6)]
    [InlineData("Time (min)", 0, 1 / 60.0)]
    [InlineData("time", 43831, 1 / 86400.0)]
    public void Times_in_any_usual_unit_give_the_rate(string name, double start, double perSecond) =>
        AssertTiming(Timed(row => start + (perSecond * row / 256), name), 256);

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.ffffff+01:00")]
    [InlineData("dd.MM.yyyy HH:mm:ss,fff")]
    [InlineData("M/d/yyyy h:mm:ss.fff tt")]
    [InlineData("dd-MMM-yyyy HH:mm:ss.fff")]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("yyyy-MM-dd HH:mm:ss")]
    [InlineData("mm:ss.f")]
    public void Dates_give_the_rate_across_midnight(string format)
    {
        var start = new DateTime(2020, 1, 31, 23, 59, 50, 300, DateTimeKind.Utc);
        AssertTiming(Timed(row => start.AddSeconds(row / 256.0).ToString(format, CultureInfo.InvariantCulture)), 256);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(12, 0.001)]
    [InlineData(12, 0.0025)]
    [InlineData(125, 0.0002)]
    [InlineData(250, 0.001)]
    [InlineData(500, 0)]
    public void Bursts_are_no_gaps_but_a_pause_among_them_is(int burst, double stepWithin)
    {
        double Time(int row) => 1.6e9 + (row / burst * burst / 250.0) + (row % burst * stepWithin);
        AssertTiming(Timed(row => Time(row)), 250);
        AssertTiming(Timed(row => Time(row) + (row >= 3000 ? 4 : 0)), 250, 3000);
    }

    [Fact]
    public void Bursts_of_any_size_and_delay_give_the_rate()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = SeededRandom.Derive(1, $"bursts {seed}");
            var times = new List<double>();
            while (times.Count < 5000)
            {
                var size = 1 + random.Next(10 + (5 * seed));
                var arrival = ((times.Count + size) / 250.0) + (random.Next(40) / 1000.0);
                times.AddRange(Enumerable.Repeat(Math.Max(arrival, times.LastOrDefault()), size));
            }

            AssertTiming(Timed(row => 1.6e9 + times[row]), 250);
        }
    }

    [Fact]
    public void Stamps_that_jitter_or_stall_and_catch_up_show_no_gap()
    {
        AssertTiming(Timed(row => 1.6e9 + (row / 250.0) + (Noise(row, 0) / 10_000)), 250);
        AssertTiming(Timed(row => 51234 + (row / 250.0) + (Noise(row, 0) / 10_000), "lsl_timestamp"), 250);
        AssertTiming(Timed(row => 1.6e9 + ((row is > 1000 and < 1050 ? 1050 : row) / 250.0)), 250);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(60)]
    [InlineData(-2)]
    public void Epochs_with_time_between_them_are_not_bursts(double between) =>
        AssertTiming(
            Timed(row => (row / 250.0) + (row / 500 * between)),
            250,
            [.. Enumerable.Range(1, 9).Select(epoch => 500 * epoch)]
        );

    [Fact]
    public void A_given_rate_overrules_the_times_with_a_warning()
    {
        var header = Timed(row => (row / 250.0) + (row >= 1000 ? 3 : 0), givenHz: 256);
        AssertTiming(header, 256, 1000);
        Assert.Contains("250 Hz", Assert.Single(header.Warnings), StringComparison.Ordinal);
        Assert.Empty(Timed(row => row / 250.0, givenHz: 250).Warnings);
    }

    [Fact]
    public void Times_of_unknown_unit_still_show_gaps() =>
        AssertTiming(Timed(row => (4 * row) + (row >= 1000 ? 300 : 0), "time", givenHz: 250), 250, 1000);

    [Theory]
    [InlineData("packet", 256, 1)]
    [InlineData("counter", 32, 1)]
    [InlineData("pkg", 100, 12)]
    public void A_counter_that_wraps_is_no_gap_and_no_channel(string name, int period, int rowsEach) =>
        AssertTiming(Timed(row => row / rowsEach % period, name, givenHz: 250), 250);

    [Theory]
    [InlineData("Sample Index", 100_000)]
    [InlineData("sample", 256)]
    [InlineData("counter", 256)]
    public void Numbers_that_a_counter_skips_are_a_gap_also_across_its_wrap(string name, int period)
    {
        int Lost(int row) => (row >= 1000 ? 60 : 0) + (row >= 3100 ? 5 : 0);
        AssertTiming(Timed(row => (row + Lost(row)) % period, name, givenHz: 250), 250, 1000, 3100);
    }

    [Fact]
    public void A_new_trial_is_a_gap_unless_the_times_go_on()
    {
        AssertTiming(Timed(row => row / 2000, "trial", givenHz: 250), 250, 2000, 4000);
        AssertTiming(Timed(row => FormattableString.Invariant($"{row / 250.0};{row / 32}"), "time;Epoch"), 250);
    }

    [Fact]
    public void Single_samples_that_were_lost_get_a_warning_and_rounded_times_do_not()
    {
        var header = Timed(row => (row + (row / 50)) / 250.0, "time");
        Assert.Contains("single samples were lost", Assert.Single(header.Warnings), StringComparison.Ordinal);
        foreach (var rateHz in new[] { 128, 256, 300, 512, 800, 1024 })
            Assert.Empty(Timed(row => Math.Round((double)row / rateHz, 3), "time").Warnings);
    }

    [Fact]
    public void Times_of_unknown_unit_ask_for_it_or_for_the_rate()
    {
        var error = Assert.Throws<InputException>(() => Timed(row => 4 * row, "Time"));
        Assert.Contains("time_ms", error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(249.99999999999997, 250)]
    [InlineData(250.00002, 250)]
    [InlineData(249.99, 249.99)]
    public void A_rate_that_is_whole_but_for_rounding_is_whole(double stored, double read)
    {
        using var folder = new TempFolder();
        MatWriter.Write(folder["s.mat"], Made(stored));
        Assert.Equal(read, Read(folder["s.mat"]).Header.RateHz);
    }
}
