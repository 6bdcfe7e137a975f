using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads FieldTrip's struct of raw data. Its trials are laid end to end, with gaps between them.</summary>
internal static class FieldTripReader
{
    /// <summary>So many of a trial's times are enough to give the rate.</summary>
    private const int TimesToJudge = 4096;

    /// <summary>The struct, which is one variable or the file's variables themselves. Null if there is none.</summary>
    public static MatStruct? Find(InputFile file, MatStruct variables)
    {
        if (IsRawData(variables))
            return variables;
        var names = variables
            .Fields.Take(ReaderLimits.Channels)
            .Where(name => variables[name] is MatStruct inner && IsRawData(inner))
            .ToList();
        if (names.Count > 1 && !names.Contains("data"))
            throw file.Fault(
                $"it holds {names.Count} FieldTrip recordings ({string.Join(", ", names.Take(4))}). "
                    + "Save one recording a file, or call it 'data'."
            );
        return names.Count == 0 ? null : (MatStruct)variables[names.Count == 1 ? names[0] : "data"];
    }

    public static FileContents Read(InputFile file, MatStruct data, RecordingSource source)
    {
        var labels = data["label"].Texts;
        var channels = ReaderLimits.CheckChannels(file, labels.Count);
        var trials = Cells(data["trial"]);
        ReaderLimits.CheckAnnotations(file, trials.Count);
        var parts = trials.Select((trial, i) => Part(file, trial, i, channels)).ToList();
        var starts = new long[parts.Count + 1];
        for (var i = 0; i < parts.Count; i++)
            starts[i + 1] = starts[i] + parts[i].Samples;

        var times = Cells(data["time"]);
        var statedHz = data["fsample"].Number;
        var shownHz = RateOfTimes(times);
        var ownHz = statedHz ?? shownHz;
        var doubt = statedHz is null || shownHz is null ? null : Timing.Disagreement(statedHz.Value, shownHz.Value);
        var usedHz = statedHz ?? source.RateHz ?? ownHz;
        var kinds = KindsByLabel(data);
        var stored = labels.Select(
            (label, i) =>
                new StoredChannel(i, label.Trim(), ownHz, starts[^1]) { Kind = kinds.GetValueOrDefault(label) }
        );
        var annotations = usedHz is null ? [] : new FieldTripEvents(file, data, starts, usedHz.Value).Read(times);
        return new FileContents("MAT", [.. stored], JoinedReader.Join(parts, channels))
        {
            RateIsInferred = statedHz is null,
            Annotations = annotations,
            Warnings = doubt is null ? [] : [doubt],
            BreakSeconds = usedHz is { } rateHz ? [.. starts.Select(start => start / rateHz)] : [],
        };
    }

    private static bool IsRawData(MatStruct data) =>
        data["label"].Texts.Count > 0
        && data["trial"] is MatCells { Items.Count: > 0 } or MatNumbers { Shape.Length: 2, IsVector: false }
        && !(data["trial"] is MatNumbers matrix && !matrix.Shape.Contains(data["label"].Texts.Count));

    /// <summary>Other writers than FieldTrip save a single trial without its cell.</summary>
    private static IReadOnlyList<MatValue> Cells(MatValue value) => value is MatCells cells ? cells.Items : [value];

    private static MatrixPart Part(InputFile file, MatValue trial, int index, int channels)
    {
        if (trial is not MatNumbers { Shape: [var rows, var columns] } matrix)
            throw file.Damaged($"its trial {index + 1} is not a matrix of real numbers");
        if (rows != channels && columns != channels)
            throw file.Damaged($"its trial {index + 1} is {rows} x {columns}, and it names {channels} channels");
        return new MatrixPart(matrix.Count / channels, () => matrix.Open(channels, channelsFirst: rows == channels));
    }

    private static double? RateOfTimes(IReadOnlyList<MatValue> times)
    {
        if (times.OfType<MatNumbers>().MaxBy(trial => trial.Count)?.First(TimesToJudge) is not { Length: > 1 } first)
            return null;
        var step = (first[^1] - first[0]) / (first.Length - 1);
        return step > 0 && ClockUnits.Of(null, first[0], step) is { } unit ? SampleRates.Tidy(1 / (step * unit)) : null;
    }

    /// <summary>The header's types, which call many a channel EEG that is not, and the sensors of MEG.</summary>
    private static Dictionary<string, ChannelKind?> KindsByLabel(MatStruct data)
    {
        var kinds = new Dictionary<string, ChannelKind?>(StringComparer.Ordinal);
        if (data["hdr"] is MatStruct header)
            foreach (var (label, type) in header["label"].Texts.Zip(header["chantype"].Texts))
                kinds[label] = ChannelTypes.Parse(type) is { } kind and not ChannelKind.Eeg ? kind : null;
        if (data["grad"] is MatStruct magnetometers)
            foreach (var label in magnetometers["label"].Texts)
                kinds[label] = ChannelKind.Other;
        return kinds;
    }
}
