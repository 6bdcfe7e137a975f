using System.Diagnostics;
using System.Text.Json;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests.Exports;

/// <summary>Opens exported segments with MNE itself. It is one test, since Python takes seconds to start.</summary>
public sealed class MneTests : IDisposable
{
    private const int Samples = NumberedCohort.Samples;

    private const string Script = """
        import json, sys, warnings
        import mne, numpy, pandas

        def describe(path):
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                epochs = mne.read_epochs(path, verbose="warning")
            info = epochs.info
            places = {channel["ch_name"]: channel["loc"][:3] for channel in info["chs"]}
            return {
                "Names": epochs.ch_names,
                "Types": epochs.get_channel_types(),
                "RateAndBandHz": [info["sfreq"], info["highpass"], info["lowpass"]],
                "MainsHz": info["line_freq"],
                "IsRereferenced": bool(info["custom_ref_applied"]),
                "IsDated": info["meas_date"] is not None,
                "Description": info["description"],
                "Places": {name: place.tolist() for name, place in places.items() if numpy.isfinite(place).all()},
                "EventIds": epochs.event_id,
                "Events": epochs.events.tolist(),
                "Metadata": epochs.metadata.to_csv(index=False).splitlines(),
                "Volts": epochs.get_data().tolist(),
            }

        print(json.dumps([describe(path) for path in sys.argv[1:]]))
        """;

    private static readonly string[] OddLabels =
    [
        "Cz",
        "a very long label, one",
        "a very long label, 2",
        "Şakak:左 &lt;",
    ];

    private readonly NumberedCohort _cohort = new();
    private readonly TempFolder _export = new();

    [Fact]
    public async Task Mne_reads_the_stored_segments_without_a_warning()
    {
        var python = TestEnvironment.Python();
        var odd = _cohort.WithSubjects("Ayşe \"A\"", "Bo") with
        {
            Study = new StudyRequest { Set = ["prepare.band_pass=false", "prepare.reference=average"] }.Resolve(),
            Preparation = new Preparation(NumberedCohort.RateHz, MainsHz: null, OddLabels),
            Contrast = new Contrast("DEHB: karışık; ağır", "Kontrol", new Dictionary<string, int>()),
        };

        var opened = await Open(python, [Export(_cohort.Dataset)[1], Export(odd)[0]]);

        AssertSamples(opened[0], recording: 1);
        AssertUsualInfo(opened[0]);
        AssertUsualEvents(opened[0]);
        AssertSamples(opened[1], recording: 0);
        AssertOddInfo(opened[1]);
    }

    public void Dispose()
    {
        _cohort.Dispose();
        _export.Dispose();
    }

    private static void AssertSamples(Epochs epochs, int recording)
    {
        Assert.Equal(MadeCohort.Segments, epochs.Volts.Length);
        foreach (var (segment, electrodes) in epochs.Volts.Index())
        {
            var expected = Enumerable.Range(0, 4 * Samples).Select(at => NumberedCohort.Value(recording, segment, at));
            var microvolts = electrodes.SelectMany(samples => samples).Select(volts => (float)(volts * 1e6));
            Assert.Equal(4, electrodes.Length);
            Assert.Equal(expected, microvolts);
        }
    }

    private static void AssertUsualInfo(Epochs epochs)
    {
        Assert.Equal(MadeCohort.Electrodes, epochs.Names);
        Assert.Equal(["eeg", "eeg", "eeg", "eeg"], epochs.Types);
        Assert.Equal([128, 0.6f, 48], epochs.RateAndBandHz);
        Assert.Equal(50, epochs.MainsHz);
        Assert.False(epochs.IsRereferenced);
        Assert.False(epochs.IsDated);
        Assert.Contains("band-passed at 0.6–48 Hz", epochs.Description, StringComparison.Ordinal);

        // X points right, Y to the nose and Z up.
        Assert.Equal([-1, 1, 1], epochs.Places["F3"].Select(Math.Sign));
        Assert.Equal([1, -1, 1], epochs.Places["P4"].Select(Math.Sign));
    }

    private static void AssertUsualEvents(Epochs epochs)
    {
        Assert.Equal(KeyValuePair.Create("Control", 1), Assert.Single(epochs.EventIds));
        Assert.Equal([0, 0, 1, Samples, 0, 1, 2 * Samples, 0, 1], epochs.Events.SelectMany(each => each));
        Assert.Equal("subject,class,recording,segment,start_seconds", epochs.Metadata[0]);
        Assert.Equal("kid-j,Control,folder/kid-j.edf,2,21.5", epochs.Metadata[3]);
    }

    private static void AssertOddInfo(Epochs epochs)
    {
        Assert.Equal(OddLabels, epochs.Names);
        Assert.Equal([128, 0, 64], epochs.RateAndBandHz);
        Assert.Null(epochs.MainsHz);
        Assert.True(epochs.IsRereferenced);
        Assert.Equal(["Cz"], epochs.Places.Keys);
        Assert.Equal(KeyValuePair.Create("DEHB: karışık, ağır", 2), Assert.Single(epochs.EventIds));
        Assert.StartsWith("\"Ayşe \"\"A\"\"\",DEHB: karışık; ağır,", epochs.Metadata[1], StringComparison.Ordinal);
    }

    private static async Task<Epochs[]> Open(string python, string[] files)
    {
        var start = new ProcessStartInfo(python, ["-c", Script, .. files])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();

        Assert.True(process.ExitCode == 0, await errors);
        return JsonSerializer.Deserialize<Epochs[]>(await output)!;
    }

    private IReadOnlyList<string> Export(Dataset dataset)
    {
        var export = new SegmentExport(_cohort.Store, dataset, anonymise: false, int.MaxValue);
        return export.Write(_export.Path, _ => { }, CancellationToken.None);
    }

    /// <summary>What the script says of one file.</summary>
    private sealed record Epochs(
        string[] Names,
        string[] Types,
        float[] RateAndBandHz,
        double? MainsHz,
        bool IsRereferenced,
        bool IsDated,
        string Description,
        Dictionary<string, double[]> Places,
        Dictionary<string, int> EventIds,
        int[][] Events,
        string[] Metadata,
        double[][][] Volts
    );
}
