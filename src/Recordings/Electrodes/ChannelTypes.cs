namespace AdhdEeg.Recordings.Electrodes;

/// <summary>The channel types that BIDS and EEGLAB name.</summary>
internal static class ChannelTypes
{
    public static ChannelKind? Parse(string? type) =>
        type?.Trim().ToUpperInvariant() switch
        {
            "EEG" => ChannelKind.Eeg,
            "EOG" or "HEOG" or "VEOG" => ChannelKind.Eog,
            "ECG" or "EKG" => ChannelKind.Ecg,
            "EMG" => ChannelKind.Emg,
            "TRIG" or "STIM" => ChannelKind.Trigger,
            "MISC"
            or "REF"
            or "RESP"
            or "GSR"
            or "TEMP"
            or "PPG"
            or "AUDIO"
            or "EYEGAZE"
            or "PUPIL"
            or "SYSCLOCK"
            or "OTHER" => ChannelKind.Other,
            _ => null,
        };
}
