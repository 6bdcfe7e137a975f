using static AdhdEeg.Recordings.Formats.ColumnRole;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The exports of the devices that are known. The first that matches a table is taken.</summary>
internal static class Dialects
{
    public static IReadOnlyList<Dialect> All { get; } =
    [
        new("OpenBCI")
        {
            Signature = "EXG Channel 0",
            EegNames = @"^EXG Channel \d+$",
            CounterName = "Sample Index",
            MarkerNames = "^Marker",
        },
        new("OpenBCI, before GUI 5")
        {
            Signature = @"%\s*OpenBCI Raw E[EX]G Data",
            Layout = [new(Counter), new(Eeg, 4, 8, 16), new(Sensor, 0, 3, 5), new(Clock, 0, 1, 2)],
        },
        new("EmotivPRO")
        {
            Signature = @"EEG\.Counter",
            EegNames = @"^EEG\.[A-Z]{1,3}(\d+|z)h?$",
            CounterName = "EEG.Counter",
            MarkerNames = @"^(MarkerValueInt|EEG\.MarkerHardware)$",
        },
        new("Emotiv, before EmotivPRO 2")
        {
            Signature = @"labels:\s*COUNTER",
            NamesInNotes = @"labels:([^,;\t""\r\n]+)",
            EegNames = @"^[A-Z]{1,3}(\d+|z)h?$",
            CounterName = "COUNTER",
            MarkerNames = "^MARKER(_HARDWARE)?$",
            IgnoresClocks = true,
        },
        new("Mind Monitor")
        {
            Signature = "RAW[_ ]TP9",
            EegNames = "^RAW[_ ]",
            MarkerNames = "^Elements$",
        },
        new("muselsl")
        {
            Signature = @"timestamps\W+TP9\W+AF7\W+AF8\W+TP10",
            EegNames = @"^(TP|AF)\d+$",
            MarkerNames = "^Marker",
        },
        new("Enobio")
        {
            Extension = ".easy",
            Layout = [new(Eeg, 8, 20, 32), new(Sensor, 0, 1, 3, 4), new(Marker), new(Clock)],
            Microvolts = 1e-3,
        },
        new("BrainFlow, Cyton")
        {
            Layout = [new(Counter), new(Eeg, 8), new(Sensor, 13), new(Clock), new(Marker, 0, 1)],
        },
        new("BrainFlow, Cyton with Daisy")
        {
            Layout = [new(Counter), new(Eeg, 16), new(Sensor, 13), new(Clock), new(Marker, 0, 1)],
        },
        new("BrainFlow, Ganglion")
        {
            Layout = [new(Counter), new(Eeg, 4), new(Sensor, 8), new(Clock), new(Marker, 0, 1)],
        },
        new("BrainFlow, Unicorn")
        {
            Layout = [new(Eeg, 8), new(Sensor, 7), new(Counter), new(Sensor), new(Clock), new(Marker)],
        },
    ];
}
