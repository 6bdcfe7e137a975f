namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads EDF, EDF+ and BDF (Kemp et al., 1992; Kemp and Olivan, 2003).</summary>
internal static class EdfReader
{
    public static FileContents Read(InputFile file) => OwningReader.Keep(file, stream =>
        {
            var warnings = new List<string>();
            var header = EdfHeader.Read(file, stream, warnings);
            var signals = header
                .Signals.Index()
                .Where(signal => !signal.Item.HoldsAnnotations && signal.Item.RecordSamples > 0)
                .ToList();
            if (signals.Count == 0)
                throw file.Fault("it has no signals, only annotations. Choose the file that holds the EEG.");
            if (header.RecordSeconds <= 0)
                throw file.Damaged("its records have no duration");

            var (annotations, breaks) = EdfAnnotations.Read(file, stream, header);
            List<StoredChannel> channels =
            [
                .. signals.Select(signal => Describe(signal.Index, signal.Item, header, warnings)),
            ];
            var samples = new EdfSamples(stream, header);
            var (triggers, pauses) = BiosemiStatus.Read(header, samples, warnings);
            var format = header.Encoding.Type == SampleType.Int24 ? "BDF" : "EDF";
            return new FileContents(format, new EdfPadding(header, samples).Drop(channels, warnings), samples)
            {
                Annotations = [.. annotations, .. triggers],
                BreakSeconds = [.. breaks, .. pauses],
                Warnings = warnings,
            };
        });

    private static StoredChannel Describe(int index, EdfSignal signal, EdfHeader header, List<string> warnings)
    {
        var channel = new StoredChannel(
            index,
            signal.Label,
            signal.RecordSamples / header.RecordSeconds,
            signal.RecordSamples * header.Records
        );
        if (signal.Gain is not { } gain)
        {
            warnings.Add(
                $"Channel '{signal.Label}' has no usable range between its minimum and maximum, so it is not analysed."
            );
            return channel with { Kind = ChannelKind.Other };
        }

        var unit = Voltages.Microvolts(signal.Unit);
        var offset = signal.Physical(0);
        return channel with
        {
            Gain = gain * (unit ?? 1),
            Offset = offset * (unit ?? 1),
            InMicrovolts = unit is not null,
        };
    }
}
