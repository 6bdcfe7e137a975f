using AdhdEeg.Recordings.Electrodes;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Finds the zeros with which a writer fills up the last records. In a signal with an offset they are a step far larger
/// than any EEG.
/// </summary>
internal sealed class EdfPadding(EdfHeader header, ISampleReader reader)
{
    private const int BlockSamples = 1024;

    /// <summary>The channels, shortened to their signal.</summary>
    public List<StoredChannel> Drop(List<StoredChannel> channels, List<string> warnings)
    {
        // Triggers rest at one value, and may go on after the signals have ended.
        var signals = channels
            .Where(channel => header.Signals[channel.Index].Gain is not null)
            .Where(channel => ElectrodeNames.KindOf(channel.Label ?? "") != ChannelKind.Trigger)
            .Select(channel => channel.Index)
            .ToList();
        if (signals.Count == 0 || FindStart(signals) is not { } keptRecords)
            return channels;

        var droppedRecords = header.Records - keptRecords;
        var finding =
            droppedRecords < 1
                ? "Its last record is filled up with zeros."
                : Invariant($"Its last {droppedRecords * header.RecordSeconds:0.#} s are zeros.");
        warnings.Add($"{finding} That padding is dropped.");
        return channels.ConvertAll(channel => channel with { Samples = SamplesIn(keptRecords, channel.Index) });
    }

    /// <summary>The time, in records, at which the padding starts. Null if there is none.</summary>
    private double? FindStart(List<int> signals)
    {
        // A slow or dead channel need not be zero, but it must be still.
        var fastest = signals.Max(PerRecord);
        var fast = signals.FindAll(signal => PerRecord(signal) == fastest);
        var zeroed = fast.FindAll(EndsInZero);
        if (2 * zeroed.Count <= fast.Count)
            return null;
        var start = 0.0;
        foreach (var signal in signals)
            start = Math.Max(start, StillFrom(signal, earliest: start));
        if (start == 0)
            return null;

        // One channel may rest at zero by itself, and all may pass through it at one instant.
        var zeroSamples = fastest * header.Records - SamplesIn(start, zeroed[0]);
        if (zeroed.Count > 1 && zeroSamples > 1)
            return start;
        var withOffset = zeroed.Count(signal => StaysOffZero(signal, SamplesIn(start, signal)));
        return 2 * withOffset > zeroed.Count ? start : null;
    }

    private int PerRecord(int signal) => header.Signals[signal].RecordSamples;

    private long SamplesIn(double records, int signal) =>
        Math.Max(1, (long)Math.Ceiling(records * PerRecord(signal) - 1e-4));

    /// <summary>Some writers store the number 0, and others the number nearest to 0 µV.</summary>
    private bool EndsInZero(int signal)
    {
        var scale = header.Signals[signal];
        var last = LastSample(signal);
        return last == 0 || Math.Abs(scale.Physical(last)) < Math.Abs(scale.Gain!.Value);
    }

    /// <summary>Whether the signal keeps to one side of its last value, in the block before a sample.</summary>
    private bool StaysOffZero(int signal, long end)
    {
        var zero = LastSample(signal);
        var block = BlockBefore(signal, end);
        return block.Min() > zero || block.Max() < zero;
    }

    /// <summary>
    /// The time, in records, from which a signal keeps its last value. The search goes backwards, and gives 0 once it
    /// has passed <paramref name="earliest"/>.
    /// </summary>
    private double StillFrom(int signal, double earliest)
    {
        var perRecord = PerRecord(signal);
        var last = LastSample(signal);
        for (var end = perRecord * header.Records; end > earliest * perRecord; end -= BlockSamples)
        {
            var block = BlockBefore(signal, end);
            if (block.LastIndexOfAnyExcept(last) is >= 0 and var moving)
                return (double)(end - block.Length + moving + 1) / perRecord;
        }

        return 0;
    }

    private double LastSample(int signal) => BlockBefore(signal, PerRecord(signal) * header.Records, most: 1)[0];

    private double[] BlockBefore(int signal, long end, int most = BlockSamples)
    {
        var block = new double[Math.Min(most, end)];
        reader.Read([signal], end - block.Length, block.Length, block);
        return block;
    }
}
