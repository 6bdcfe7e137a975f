namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads the raw and the epoched recordings of FIF, the format of MNE and of Neuromag.</summary>
internal static class FifReader
{
    private const double MicrovoltsPerVolt = 1e6;

    /// <summary>MNE keeps much else in FIF files, and ends their names so.</summary>
    private static readonly string[] NotRecordings =
    [
        "annot",
        "ave",
        "bem",
        "cov",
        "dig",
        "eve",
        "fiducials",
        "fwd",
        "head",
        "ica",
        "info",
        "inv",
        "morph",
        "proj",
        "sol",
        "src",
        "trans",
    ];

    /// <summary>How MNE's markers begin where it joined recordings, or where the file that it read had a gap.</summary>
    private static readonly string[] GapMarkers = ["EDGE boundary", "boundary", "New Segment"];

    /// <summary>Whether a FIF file of this name is a recording, or the first part of one.</summary>
    public static bool IsRecording(string name)
    {
        var words = InputFile.StemOf(name).Split('-', '_');
        var holdsOtherData = words.Length > 1 && NotRecordings.Contains(words[^1], StringComparer.OrdinalIgnoreCase);
        return !holdsOtherData && !FifParts.IsLater(name);
    }

    public static IEnumerable<InputFile> Companions(InputFile file)
    {
        using var files = new OpenFiles();
        return [.. FifParts.Open(file, files, []).Skip(1).Select(part => part.Tags.File)];
    }

    public static FileContents Read(InputFile file) =>
        OpenFiles.Keep(files =>
        {
            var warnings = new List<string>();
            var parts = FifParts.Open(file, files, warnings);
            var header = parts[0];
            Check(file, header);

            var signal = new FifSignal(file, header.Channels.Count, header.RateHz);
            parts.ForEach(part => signal.Add(part.Tags));
            if (signal.Blocks.Samples == 0)
                throw NoSignal(file, header);
            if (parts.Exists(part => part.Tags.EndsEarly))
                warnings.Add("The file ends early. The whole buffers that it has are read.");

            // The markers of epochs are timed by the recording that they were cut from.
            List<Annotation> notes = signal.IsEpoched ? [] : [.. header.Annotations.Select(signal.Timeline.Place)];
            var markedGaps = notes.Where(MarksGap).Select(note => OnSample(note.OnsetSeconds, header.RateHz));
            var channels = Enumerable.Range(0, header.Channels.Count).Select(index => Describe(index, header, signal));
            return new FileContents("FIF", [.. channels], signal.Blocks)
            {
                Annotations = notes,
                BreakSeconds = [.. signal.Timeline.BreakSeconds, .. markedGaps],
                Warnings = warnings,
            };
        });

    private static void Check(InputFile file, FifHeader header)
    {
        if (header.IsLaterPart)
            throw file.Fault(FifParts.LaterPartProblem);
        if (header.Channels.Count == 0)
            throw NoSignal(file, header);
        if (header.Channels.Count != header.ClaimedChannels)
            throw header.Tags.EndsEarly
                ? file.Truncated("it ends inside its header")
                : file.Damaged($"it describes {header.Channels.Count} of its {header.ClaimedChannels} channels");
    }

    private static InputException NoSignal(InputFile file, FifHeader header)
    {
        if (header.Tags.EndsEarly)
            return file.Truncated("it ends before its first samples");
        return header.HoldsAverages
            ? file.Fault("it holds an average of epochs. Save the continuous recording, with raw.save in MNE.")
            : file.Fault("it holds no recording. Choose the FIF file that raw.save wrote in MNE.");
    }

    private static bool MarksGap(Annotation note) =>
        GapMarkers.Any(start => note.Text.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Onsets are stored in single precision.</summary>
    private static double OnSample(double seconds, double rateHz) => Math.Round(seconds * rateHz) / rateHz;

    private static StoredChannel Describe(int index, FifHeader header, FifSignal signal)
    {
        var channel = header.Channels[index];
        var gain = (double)channel.Calibration * (signal.IsEpoched ? 1 : channel.Range);
        return new StoredChannel(index, header.LabelOf(index), header.RateHz, signal.Blocks.Samples)
        {
            Gain = channel.IsVoltage ? gain * MicrovoltsPerVolt : gain,
            InMicrovolts = channel.IsVoltage,
            Kind = channel.StatedKind,
            MarkedBad = header.IsBad(index),
        };
    }
}
