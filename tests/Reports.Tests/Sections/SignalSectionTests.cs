using System.Globalization;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Sections.Signals;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class SignalSectionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Spectra_peak_at_the_signal_s_frequency_with_its_power()
    {
        var blocks = Build(new MadeRun("covariance", "report.scalp_hz=15"));

        // A sine of amplitude 10 has a power of 50, which a Hann window spreads over 1.5 Hz.
        var controlDb = 10 * Math.Log10(50 / 1.5);
        var doublingDb = 20 * Math.Log10(2);
        var spectra = blocks.Figure("spectra");
        Assert.Equal(controlDb, spectra.CsvValues("Control,2,15")[0], tolerance: 0.1);
        Assert.Equal(controlDb + doublingDb / 4, spectra.CsvValues("ADHD,1,15")[0], tolerance: 0.1);
        Assert.Equal(2 * 48, spectra.CsvLines().Length);

        var map = blocks.Figure("scalp-power");
        Assert.Equal("Power at 15 Hz", map.Title);
        Assert.Equal(doublingDb, map.CsvValue("F3"), tolerance: 0.001);
        Assert.Equal(0, map.CsvValue("P4"), tolerance: 0.001);

        // Every subject of a class is alike, so the band that holds the sine differs for certain at F3.
        var bands = blocks.Figure("scalp-bands");
        Assert.Equal(doublingDb, bands.CsvValues("Beta,F3")[0], tolerance: 0.001);
        Assert.InRange(bands.CsvValue("Beta,F3"), 0, 0.05);
        Assert.Equal(0, bands.CsvValues("Beta,P4")[0], tolerance: 0.001);
        Assert.Equal(5, new Drawing(bands).Pictures.Count - 1);
    }

    [Fact]
    public void A_segment_is_shown_with_the_stored_spectrograms_of_that_segment_and_electrode()
    {
        var figure = Build(new MadeRun("emd-cnn", "model.channels=P3")).Figure("segment");

        Assert.Equal("P3 of subject kid-a. Amplitudes are in µV.", figure.Caption);
        Assert.StartsWith("seconds,eeg,imf1,imf2\n", figure.Csv, StringComparison.Ordinal);

        // 10 sin(2 pi 15 / 128).
        Assert.StartsWith("0.0078125,6.7156,", figure.CsvLines()[1], StringComparison.Ordinal);

        // The middle segment of the first part is its second.
        var pictures = new Drawing(figure).Pictures;
        for (var component = 0; component < 3; component++)
        {
            var topRight = MadeCohort.Level(isAdhd: true, segment: 1, electrode: 2, component, row: 63, column: 63);
            Assert.Equal(topRight, pictures[component].Rows[0][63]);
        }
    }

    [Fact]
    public void Mean_spectrograms_are_of_the_model_s_component_and_electrodes()
    {
        var run = new MadeRun("emd-cnn", "model.components=imf2", "model.channels=posterior");

        var figure = Build(run).Figure("mean-spectrograms");

        // In row 11, the controls' mean level is 32 * 1 + 8 * 2.5 + 2 * 2 + 11 = 67, of 255 for 60 dB.
        const double belowPeakDb = 60 * (67 / 255.0 - 1);
        Assert.Equal("Mean spectrograms of imf2 by class", figure.Title);
        Assert.Equal(MadeCohort.ControlTopDb + belowPeakDb, figure.CsvValue("Control,11,0"), tolerance: 1e-3);

        // The images of ADHD are 12 dB nearer to their peaks, which are 15 dB lower.
        Assert.Equal(-3, figure.CsvValue("ADHD − Control,11,0"), tolerance: 1e-3);
    }

    [Fact]
    public void The_pair_whose_coupling_differs_comes_first_with_its_direction()
    {
        var blocks = Build(new MadeRun("itd-connectivity", "model.components=prc1"));

        Assert.Equal(
            "The cohort's transversal pairs are F3-F4, P3-P4. The cohort's longitudinal pairs are F3-P3, F4-P4.",
            Assert.Single(blocks.Paragraphs())
        );
        Assert.Equal(
            [
                "F3-F4,transversal,true",
                "P3-P4,transversal,true",
                "F3-P3,longitudinal,false",
                "F4-P4,longitudinal,false",
            ],
            blocks.Figure("pairs").CsvLines()
        );
        var rows = blocks.Table("The pairs that differ most, starting with P3-P4.").Rows;
        Assert.Equal(["P3-P4", "F3-F4"], rows.Select(row => row[0]));
        Assert.Equal(["covariance of prc1", "1.00", "Control"], rows[0].Skip(2));

        // The segments' mean is 1, and one of the two pairs is 4 higher in controls.
        var figure = blocks.Figure("coupling");
        Assert.Equal(1, figure.CsvValue("Covariance (µV²),kid-a,ADHD"));
        Assert.Equal(3, figure.CsvValue("Covariance (µV²),kid-j,Control"));
    }

    [Fact]
    public void Two_extractors_share_one_gallery_whose_maps_peak_at_the_strongest_electrode()
    {
        var run = new MadeRun("feature-maps", "model.input=feature-maps,channel-features", "model.features=activity");

        var blocks = Build(run);

        // F3 is in row 2 and column 2 of the grid, and P4 in row 6 and column 6.
        Assert.Equal(["maps", "spectra", "spectra-difference", "scalp-bands", "scalp-power"], blocks.FigureNames());
        var figure = blocks.Figure("maps");
        Assert.Equal(1, figure.CsvValue("ADHD,activity,2,2"));
        Assert.Equal(0, figure.CsvValue("ADHD,activity,6,6"));
        Assert.Equal(0, figure.CsvValue("Control,activity,2,2"));
        Assert.Equal(255, new Drawing(figure).Pictures[0].Rows[18][18], tolerance: 16.0);
    }

    [Fact]
    public void Variational_modes_are_those_of_the_shown_electrode_with_centres_in_hertz()
    {
        var figure = Build(new MadeRun("mvmd-bilstm", "extract.multitaper.modes=1")).Figure("segment");

        // A sine is its own only mode. P4 alone is inverted, so another electrode's mode would have the other sign.
        Assert.Matches(@"^P4 of subject kid-a\..* are at (14\.9|15\.0|15\.1) Hz\.$", figure.Caption);
        var cells = figure.CsvLines()[130].Split(',');
        Assert.Equal("-9.9518", cells[1]);
        Assert.Equal(-9.9518, double.Parse(cells[2], CultureInfo.InvariantCulture), tolerance: 0.5);
    }

    [Fact]
    public void A_model_of_the_raw_signal_shows_its_embedding_correlations_and_recurrences()
    {
        var run = new MadeRun("tsne-cnn")
        {
            ChangeFit = (_, fit) => fit with { Details = new() { Embedding = [1, 2, 0, 3, 4, 1] } },
        };

        var blocks = Build(run);

        Assert.Equal(["ADHD,1,3,4", "Control,2,1,2"], blocks.Figure("embedding").CsvLines());

        // Only the three pairs with P4 differ, by -2, which is the blue end of the scale.
        var circle = blocks.Figure("connectivity");
        Assert.Equal(6, circle.CsvLines().Length);
        Assert.Matches(@"^P4,F3,-(1|0\.9999)[\d.]*,(1|0\.9999)[\d.]*$", circle.CsvLines()[3]);
        Assert.Equal(["M45 160L170 285", "M45 160L170 35", "M45 160L295 160"], Chords(circle, "#08406b"));

        // The sine is 0 at samples 0 and 64, and 1 at sample 96. Its values are 8 / pi² apart on average.
        var recurrence = blocks.Figure("recurrence");
        Assert.Equal(0, recurrence.CsvValue("ADHD: kid-a,0,64"));
        Assert.Equal(Math.PI * Math.PI / 8, recurrence.CsvValue("Control: kid-e,0,96"), tolerance: 0.01);
    }

    [Fact]
    public void Electrodes_adjoin_those_beside_them_and_themselves_in_the_next_map()
    {
        var electrodes = SyntheticOptions.TenTwenty.ToList();
        var cz = electrodes.IndexOf("Cz");

        var neighbours = ElectrodeNeighbours.InMaps(electrodes, maps: 2);

        var inSameMap = neighbours[cz].Where(point => point < electrodes.Count).Select(point => electrodes[point]);
        Assert.Superset(new HashSet<string> { "Fz", "C3", "C4", "Pz" }, inSameMap.ToHashSet());
        Assert.Empty(inSameMap.Intersect(["Fp1", "T7", "O2"]));
        Assert.Equal([electrodes.Count + cz], neighbours[cz].Where(point => point >= electrodes.Count));
        Assert.All(neighbours.Index(), point =>
            Assert.All(point.Item, other => Assert.Contains(point.Index, neighbours[other]))
        );
    }

    [Fact]
    public void A_mean_skips_values_that_are_not_finite()
    {
        double[] first = [1, double.NaN, double.NaN];
        double[] second = [4, 5, double.NegativeInfinity];
        Assert.Equal([2.5, 5, double.NaN], Elementwise.Mean([first, second]));
    }

    public void Dispose() => _folder.Dispose();

    private List<Block> Build(MadeRun run) => [.. SignalSection.Build(run.Input(_folder))];

    private static IEnumerable<string> Chords(Figure circle, string colour) =>
        new Drawing(circle).Lines(colour).Order(StringComparer.Ordinal);
}
