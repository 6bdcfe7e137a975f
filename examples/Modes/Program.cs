// Reads one electrode of a recording, filters it, and prints the strongest frequency of each of its empirical modes.
// AdhdEeg.Recordings reads the file, and AdhdEeg.Signal does the rest.

using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Signal.Decompositions;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Signal.Spectra;

const int MostModes = 5;
const double MostSeconds = 60;

if (args is not [var path, var electrode])
{
    Console.Error.WriteLine("Usage: dotnet run --project examples/Modes -- RECORDING ELECTRODE");
    return 2;
}

try
{
    var (samples, rateHz) = ReadElectrode(path, electrode);
    var bandPass = new ZeroPhaseFilter(Butterworth.BandPass(order: 4, lowHz: 0.6, highHz: 40, rateHz));
    bandPass.Apply(samples, samples.Length);

    // The modes are written one after another, fastest first.
    var signal = Array.ConvertAll(samples, sample => (float)sample);
    var modes = new float[MostModes * signal.Length];
    var found = new Emd(signal.Length).Decompose(signal, modes);

    foreach (var (index, mode) in modes.Chunk(signal.Length).Take(found).Index())
        Console.WriteLine($"Mode {index + 1} peaks at {PeakHz(mode, rateHz):0.0} Hz");
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

static (double[] Samples, double RateHz) ReadElectrode(string path, string electrode)
{
    // This fills in what a file does not say itself, such as the rate of the public cohort's files.
    var source = CohortScanner.SourceOf(path, new CohortSettings(), assumptions: []);
    using var recording = RecordingFiles.Open(source, DataRoots.Anywhere);

    var names = recording.Header.Channels.Select(channel => channel.Name).ToList();
    var index = names.IndexOf(electrode);
    if (index < 0)
        throw new InputException(path, $"it has no electrode {electrode}. {Choices.Advice(electrode, names)}");

    var chosen = recording.Header.Channels[index];
    var samples = new double[(int)Math.Min(chosen.Samples, MostSeconds * chosen.RateHz)];
    recording.Read([index], start: 0, samples.Length, samples);
    return (samples, chosen.RateHz);
}

static double PeakHz(float[] mode, double rateHz)
{
    var window = Math.Min(mode.Length, (int)(2 * rateHz));
    var density = Periodogram.Welch(mode, window, rateHz);
    return Array.IndexOf(density, density.Max()) * rateHz / window;
}
