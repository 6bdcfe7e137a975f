using System.Numerics.Tensors;
using AdhdEeg.Extraction.Maps;
using AdhdEeg.Signal.Coupling;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Features;
using AdhdEeg.Signal.Spectra;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Tests;

/// <summary>Each test starts from one segment of faint noise, and looks its features up by name.</summary>
public sealed class ColumnNameTests : IDisposable
{
    private const int RateHz = 128;
    private const int Samples = 4 * RateHz;
    private const string OtherBands = "extract.covariance.band_edges_hz=[0.5,7.5,13.5,40]";

    private static readonly string[] Electrodes = ["F3", "F4", "P3", "P4"];

    private readonly SegmentBlock _block = new(1, Electrodes, Samples, RateHz);

    public ColumnNameTests()
    {
        var random = new Random(1);
        foreach (ref var sample in _block.Signal)
            sample = random.NextSingle() - 0.5f;
    }

    public static TheoryData<string> FeatureExtractors =>
        [.. ExtractorTable.All.Where(each => each.Gives == InputKind.Features).Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(FeatureExtractors))]
    public void Names_are_unique_identifiers_whatever_the_electrodes_are_called(string extractor)
    {
        string[] labels = [.. Electrodes, "A-1", "a1", "A1_5", "5", "lag", "F3_lag", "=1+1", "?", "!", "ch", "Ç ö"];
        var study = StudyWith("extract.features.maps=[katz,peak-to-peak]", OtherBands);

        var names = Create(extractor, study).ColumnNames(labels);

        var bytes = ExtractorTable.Named(extractor).BytesPerSegment(study.Extract, new SegmentSize(labels, Samples));
        Assert.NotEmpty(names);
        Assert.Equal(bytes / sizeof(float), names.Count);
        Assert.Equal(names.Count, names.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(names, name => Assert.Matches(@"^[a-z][\p{L}0-9_]+$", name));
    }

    [Fact]
    public void A_label_keeps_its_letters_and_digits_and_is_numbered_if_it_then_shares_them() =>
        Assert.Equal(["Fp1", "A1_2", "a1_3", "ch", "Çö"], ColumnWords.Electrodes(["Fp1", "A-1", "a1", "?", "Ç ö"]));

    [Theory]
    [InlineData("logpower_8to13Hz_P3")]
    [InlineData("logpower_7p5to13p5Hz_P3", OtherBands)]
    public void Band_power_is_named_by_the_band_and_the_electrode_of_a_rhythm(string name, params string[] settings)
    {
        Plant("P3", hertz: 10);
        Assert.Equal(name, Largest(Features("band-power", settings)));
    }

    [Theory]
    [InlineData("logcov_8to13Hz_F4_P4")]
    [InlineData("logcov_7p5to13p5Hz_F4_P4", OtherBands)]
    public void Covariance_is_named_by_the_band_and_the_pair_that_share_a_rhythm(string name, params string[] settings)
    {
        Plant("F4", hertz: 10);
        Plant("P4", hertz: 10);

        var features = Features("covariance", settings);

        Assert.Equal(name, Largest(features.Where(feature => IsOfTwoElectrodes(feature.Key))));
    }

    [Theory]
    [InlineData("8to13Hz")]
    [InlineData("7p5to13p5Hz", OtherBands)]
    public void Lagged_covariance_marks_the_electrode_that_is_taken_later(string band, params string[] settings)
    {
        Plant("F4", hertz: 10);
        Plant("P4", hertz: 10, delayPeriods: 0.25f);

        var features = Features("lagged-covariance", settings).Where(feature => IsOfTwoElectrodes(feature.Key));

        Assert.Equal($"lagcov_{band}_F4_P4_lag", Largest(features));
        Assert.Equal($"lagcov_{band}_P4_F4_lag", features.MinBy(feature => feature.Value).Key);
    }

    [Fact]
    public void Lagged_covariance_names_the_upper_triangle_row_by_row()
    {
        var extractor = Create("lagged-covariance", StudyWith("extract.covariance.band_edges_hz=[4,8]"));

        var pairs = extractor.ColumnNames(["A", "B"]).Select(name => name["lagcov_4to8Hz_".Length..]);

        Assert.Equal(
            "A_A A_B A_A_lag A_B_lag B_B B_A_lag B_B_lag A_lag_A_lag A_lag_B_lag B_lag_B_lag",
            string.Join(' ', pairs)
        );
    }

    [Theory]
    [InlineData("eeg", 0, "F3", "F4")]
    [InlineData("prc2", 2, "F4", "P4")]
    [InlineData("prc4", 4, "P3", "P4", "extract.connectivity.components=4")]
    public void A_coupling_is_that_of_the_named_component_and_pair(
        string component,
        int number,
        string first,
        string second,
        params string[] settings
    )
    {
        var features = Features("connectivity", settings);

        var usual = new ConnectivitySettings();
        var options = new CouplingOptions(usual.WindowSeconds, usual.LowHz, usual.HighHz, usual.KernelFactor);
        var meter = new CouplingMeter(Samples, RateHz, options);
        var expected = meter.Measure(meter.Profile(Rotation(first, number)), meter.Profile(Rotation(second, number)));

        float Named(string measure) => features[$"{measure}_{component}_{first}_{second}"];
        Assert.Equal(expected.Coherence, Named("coherence"));
        Assert.Equal(expected.CrossPower, Named("cross_power"));
        Assert.Equal(expected.Correlation, Named("correlation"));
        Assert.Equal(expected.Covariance, Named("covariance"));
        Assert.Equal(expected.Correntropy, Named("correntropy"));
        Assert.Equal(expected.Cohentropy, Named("cohentropy"));
    }

    [Fact]
    public void A_channel_feature_is_that_of_the_named_electrode_alone()
    {
        var features = Features("channel-features");

        Assert.Equal(TimeFeatures.Of(SignalOf("F4")).PeakToPeak, features["peak_to_peak_F4"]);
        foreach (var measure in ChannelFeatureSettings.All)
            Assert.Equal(Measure(measure, SignalOf("P3"))[0], features[$"{measure.Replace('-', '_')}_P3"]);
    }

    [Fact]
    public void A_maps_outputs_are_named_by_its_feature_and_their_place()
    {
        var features = Features("feature-maps", "extract.features.maps=[katz,peak-to-peak]");

        var map = new ScalpGrid(Electrodes).Map(Measure("katz", _block.Signal))!;
        var expected = new float[ResNet18.Outputs];
        ResNet18.Shared.Describe([ScalpGrid.Enlarge(map, ResNet18.Side)], expected);

        Assert.All(expected, (value, output) => Assert.Equal(value, features[$"map_katz_{output:000}"], 1e-3));
        Assert.NotEqual(features["map_katz_000"], features["map_peak_to_peak_000"]);
    }

    [Theory]
    [InlineData("vmd3", 40)]
    [InlineData("vmd2", 30, "extract.multitaper.modes=2", "extract.multitaper.top_hz=35")]
    public void Multitaper_power_is_named_by_the_mode_the_frequency_and_the_electrode_of_a_rhythm(
        string lastMode,
        int hertz,
        params string[] settings
    )
    {
        Plant("F4", hertz: 4, amplitude: 12);
        Plant("P3", hertz);
        if (lastMode == "vmd3")
            Plant("F3", hertz: 22);

        var features = Features("multitaper", settings);

        string LargestOf(string component) =>
            Largest(features.Where(feature => feature.Key.Split('_')[1] == component));
        Assert.Equal("powerdb_eeg_4Hz_F4", LargestOf("eeg"));
        Assert.Equal("powerdb_vmd1_4Hz_F4", LargestOf("vmd1"));
        Assert.Equal($"powerdb_{lastMode}_{hertz}Hz_P3", LargestOf(lastMode));
    }

    public void Dispose() => _block.Dispose();

    private static Study StudyWith(params string[] settings) => new StudyRequest { Set = settings }.Resolve();

    private static FeatureExtractor Create(string name, Study study) =>
        (FeatureExtractor)Extractors.Create(name, study);

    private static string Largest(IEnumerable<KeyValuePair<string, float>> features) =>
        features.MaxBy(feature => feature.Value).Key;

    private static bool IsOfTwoElectrodes(string name) => Electrodes.Count(name.Split('_').Contains) == 2;

    /// <summary>One feature of each electrode in <paramref name="signal"/>.</summary>
    private static float[] Measure(string measure, ReadOnlySpan<float> signal)
    {
        var values = new float[signal.Length / Samples];
        new ChannelMeasurer(new ChannelFeatureSettings(), [measure], Samples).Measure(signal, values);
        return values;
    }

    private Span<float> SignalOf(string electrode) =>
        _block.Signal.Slice(Array.IndexOf(Electrodes, electrode) * Samples, Samples);

    private void Plant(string electrode, int hertz, float amplitude = 10, float delayPeriods = 0)
    {
        var signal = SignalOf(electrode);
        for (var at = 0; at < Samples; at++)
            signal[at] += amplitude * MathF.Sin(MathF.Tau * ((float)hertz * at / RateHz - delayPeriods));
    }

    /// <summary>An electrode's windowed signal for 0, and otherwise its rotation component of that number.</summary>
    private float[] Rotation(string electrode, int number)
    {
        var windowed = Array.ConvertAll(Periodogram.Hann(Samples), weight => (float)weight);
        TensorPrimitives.Multiply(SignalOf(electrode), windowed, windowed);
        if (number == 0)
            return windowed;

        var components = new float[number * Samples];
        new Itd(Samples).Decompose(windowed, components);
        return components[^Samples..];
    }

    private Dictionary<string, float> Features(string name, params string[] settings)
    {
        var extractor = Create(name, StudyWith(settings));
        using var pack = extractor.Extract(_block, CancellationToken.None);
        var values = pack.Get<float>(FeatureExtractor.Values).ToArray();
        var names = extractor.ColumnNames(Electrodes);
        Assert.Equal(values.Length, names.Count);
        return names.Zip(values).ToDictionary();
    }
}
