using AdhdEeg.Recordings.Electrodes;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads an EEGLAB dataset: a MAT file with the fields of its <c>EEG</c> struct, whose samples may be in a .fdt file.
/// </summary>
internal static class EeglabReader
{
    /// <summary>
    /// The dataset in a MAT file, which EEGLAB saves either as one struct or field by field. Null if there is none.
    /// </summary>
    public static MatStruct? Find(MatStruct variables) =>
        new[] { variables, variables["EEG"] as MatStruct }.FirstOrDefault(eeg =>
            eeg is not null && ((string[])["nbchan", "srate", "pnts", "data"]).All(eeg.Fields.Contains)
        );

    public static IEnumerable<InputFile> Companions(InputFile file)
    {
        using var stream = file.Open();
        return Find(MatFile.ReadVariables(file, stream))?["data"].Text is { } name ? [FindData(file, name, [])] : [];
    }

    public static FileContents Read(InputFile file, MatStruct eeg)
    {
        var epochs = eeg["trials"].Number is > 1 and var trials ? (long)Math.Min(trials, int.MaxValue) : 1;
        ReaderLimits.CheckAnnotations(file, epochs);
        var count = ReaderLimits.CheckChannels(file, (long)(eeg["nbchan"].Number ?? 0));
        var rateHz = eeg["srate"].Number ?? throw file.Damaged("it has no sample rate");
        var warnings = new List<string>();
        var (samples, reader) = OpenSamples(file, eeg, count, epochs, warnings);
        var labels = Column(eeg, "chanlocs", "labels");
        var types = Column(eeg, "chanlocs", "type");
        if (labels.Count != 0 && labels.Count != count)
            throw file.Damaged($"it names {labels.Count} channels, and has {count}");

        // Latencies count on through the epochs, which are stored end to end.
        var events = Events(file, eeg, rateHz);
        var epochStarts = Enumerable.Range(1, (int)epochs - 1).Select(epoch => epoch * (samples / epochs) / rateHz);
        List<StoredChannel> channels =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new StoredChannel(i, labels.ElementAtOrDefault(i)?.Text?.Trim(), rateHz, samples)
                {
                    InMicrovolts = true,

                    // Importers call every channel EEG, so only another type says anything.
                    Kind = ChannelTypes.Parse(types.ElementAtOrDefault(i)?.Text) is { } kind and not ChannelKind.Eeg
                        ? kind
                        : null,
                }),
        ];
        return new FileContents("EEGLAB", channels, reader)
        {
            Annotations = events,
            BreakSeconds = [.. events.Where(IsBoundary).Select(note => note.OnsetSeconds), .. epochStarts],
            Warnings = warnings,
        };
    }

    private static bool IsBoundary(Annotation note) => note.Text is "boundary" or "-99";

    private static List<Annotation> Events(InputFile file, MatStruct eeg, double rateHz)
    {
        var types = Column(eeg, "event", "type");
        var latencies = Column(eeg, "event", "latency");
        var durations = Column(eeg, "event", "duration");
        ReaderLimits.CheckAnnotations(file, latencies.Count);
        var events = new List<Annotation>();
        foreach (var (index, value) in latencies.Index())
        {
            if (value.Number is not { } latency || !double.IsFinite(latency))
                continue;
            var type = types.ElementAtOrDefault(index);
            var duration = durations.ElementAtOrDefault(index)?.Number
                is > 0
                    and < double.PositiveInfinity
                    and var length
                ? length
                : 0;
            var note = new Annotation(
                (latency - 1) / rateHz,
                duration / rateHz,
                type?.Text ?? Invariant($"{type?.Number}")
            );

            // A boundary lies half way between two samples, and its duration is that of what was cut out.
            events.Add(IsBoundary(note) ? new Annotation(Math.Ceiling(latency - 1) / rateHz, 0, note.Text) : note);
        }

        return events;
    }

    private static (long Samples, ISampleReader Reader) OpenSamples(
        InputFile file,
        MatStruct eeg,
        int channels,
        long epochs,
        List<string> warnings
    )
    {
        if (eeg["data"] is MatNumbers matrix)
        {
            var shape = string.Join(" x ", matrix.Shape);
            if (matrix.Shape[0] != channels)
                throw file.Damaged($"its data is {shape}, and it has {channels} channels");
            var length = matrix.Count / channels;
            var epochLength =
                matrix.Shape.Length > 2 || epochs == 1 ? matrix.Shape.ElementAtOrDefault(1) : eeg["pnts"].Number;
            if (epochLength * epochs != length)
                throw file.Damaged($"its data is {shape}, and it has {epochs} epochs");
            return (length, matrix.Open(channels, channelsFirst: true));
        }

        var data = FindData(file, eeg["data"].Text ?? throw file.Damaged("it has no data"), warnings);
        var samples = eeg["pnts"].Number * epochs is >= 0 and < 1e12 and var points
            ? (long)points
            : throw file.Damaged("it has no length");
        if (data.Length != samples * channels * sizeof(float))
            throw data.Damaged(
                $"it has {data.Length} bytes, and {file.Name} describes {samples * channels * sizeof(float)}"
            );

        // EEGLAB's older .dat files hold the transpose.
        return (
            samples,
            new MatrixReader(
                data.Open,
                new MatrixLayout(
                    new SampleEncoding(SampleType.Float32),
                    channels,
                    samples,
                    Multiplexed: data.Extension != ".dat"
                )
            )
        );
    }

    private static InputFile FindData(InputFile file, string name, List<string> warnings)
    {
        if (file.Sibling(name) is { } named)
            return named;
        var own = file.Sibling(file.Stem + ".fdt")
            ?? throw file.Fault($"its data file {name} is missing. Put it beside the .set file.");
        warnings.Add($"The dataset names {name}, which is missing. {own.Name} is read in its place.");
        return own;
    }

    private static IReadOnlyList<MatValue> Column(MatStruct eeg, string array, string field) =>
        (eeg[array] as MatStruct)?.Column(field) ?? [];
}
