using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Learning.Tests.Reading;

/// <summary>What the networks see of three electrodes that carry one signal, at 0.5, 1 and 4 times a gain.</summary>
public class ScaleTests
{
    private static readonly double[] Factors = [0.5, 1, 4];

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void The_signal_is_divided_by_the_median_deviation_of_its_electrodes(double gain)
    {
        var rows = FirstExample("eegnet", gain);

        var deviations = rows.Select(row => TensorPrimitives.StdDev<float>(MemoryMarshal.Cast<byte, float>(row)));
        Oracle.Close(Factors, deviations, 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void Images_keep_their_levels_relative_to_the_recordings_typical_peak(double gain)
    {
        var images = FirstExample("emd-cnn-plus", gain, "model.components=eeg");

        // A level is 120 / 255 dB, so half the amplitude is 13 levels less, and four times is 26 more.
        Assert.Equal([191 - 13, 191, 191 + 26], images.Select(image => (int)image.Max()));
    }

    private static List<byte[]> FirstExample(string method, double gain, params string[] settings)
    {
        var options = new SyntheticOptions
        {
            SubjectsPerClass = 1,
            Seconds = 5,
            Electrodes = ["Fz", "Cz", "Pz"],
        };
        using var bench = new Bench(options);
        var dataset = bench.Build(Bench.StudyOf(method, settings));
        var subject = SyntheticCohort.Subject(options, 1, adhd: true);

        void Fill(int channel, long start, Span<double> samples)
        {
            subject.Fill(0, start, samples);
            var place = dataset.Preparation.Electrodes.ToList().IndexOf(options.Electrodes[channel]);
            TensorPrimitives.Multiply(samples, gain * Factors[place], samples);
        }

        using var folder = new TempFolder();
        BrainVisionWriter.Write(folder["scaled.vhdr"], subject with { Fill = Fill });
        var recording = bench.BuildLike(dataset, folder["scaled.vhdr"], Diagnosis.Adhd);
        using var source = Learners.StoredExamples(bench.InputsOf(dataset) with { Recordings = [recording] })!;
        var data = source.ToData([.. source.ExamplesOf(0)]);
        return [.. data.RowsOf(0).Select(row => Read(data.Table, row))];
    }

    private static byte[] Read(RowTable table, long row)
    {
        var bytes = new byte[table.RowBytes];
        table.Read(row, bytes);
        return bytes;
    }
}
