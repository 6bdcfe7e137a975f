using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Signal.Tests.Spectra;

public class WelchSpectraTests
{
    [Theory]
    [InlineData(640, 128, 49)]
    [InlineData(1250, 250, 49)]
    [InlineData(173, 173, 87)]
    [InlineData(2560, 512, 2)]
    public void It_gives_the_lowest_bins_of_the_plain_estimate(int samples, int window, int bins)
    {
        var signal = new float[samples];
        new SeededRandom(samples).FillGaussian<float>(signal);
        var density = new float[bins];

        new WelchSpectra(samples, window, bins, rateHz: window).Measure(signal, density);

        Oracle.Close(Periodogram.Welch(signal, window, rateHz: window)[..bins], density, 1e-4);
    }
}
