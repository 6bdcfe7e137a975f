using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Signal.Tests.Spectra;

public class SpectraTests
{
    [Fact]
    public void An_image_matches_scipys_within_one_level()
    {
        var expected = Oracle.Load("image");
        var image = new byte[4096];
        var top = new Spectrogram(640, 128).Render(Oracle.Load("modes")["segments"]![0].Floats(), image);
        Assert.Equal((double)expected["top"]!, top, 0.01);
        Assert.InRange(expected["levels"].Doubles().Zip(image, (level, own) => Math.Abs(level - own)).Max(), 0, 1);
    }

    [Theory]
    [InlineData(128)]
    [InlineData(173)]
    [InlineData(250)]
    [InlineData(1000)]
    [InlineData(2500)]
    public void A_tone_is_drawn_at_its_frequency_at_any_rate(int rateHz)
    {
        var image = new byte[4096];
        new Spectrogram(5 * rateHz, rateHz).Render(
            [.. Enumerable.Range(0, 5 * rateHz).Select(i => (float)double.SinPi(2.0 * 16 * i / rateHz))],
            image
        );
        Assert.All(Enumerable.Range(0, 64), frame =>
            Assert.Equal(21, Enumerable.Range(0, 64).MaxBy(row => image[row * 64 + frame]))
        );
    }

    [Fact]
    public void Tapers_and_spectra_match_scipy()
    {
        var expected = Oracle.Load("multitaper");
        foreach (var (order, taper) in Slepian.Tapers(320, 1.25, 2).Index())
            Oracle.Close(expected["tapers"]![order].Doubles(), taper, 1e-6);
        foreach (var (order, taper) in Slepian.Tapers(101, 4, 6).Index())
            Oracle.Close(expected["wide"]![order].Doubles(), taper, 1e-6);
        Oracle.Close(
            expected["density"].Doubles(),
            new Multitaper(320, 128, 1.25, 2, 64).Densities(expected["samples"].Floats()),
            1e-5
        );
        Oracle.Close(expected["welch"].Doubles(), Periodogram.Welch(expected["samples"].Floats(), 128, 128), 1e-5);
    }
}
