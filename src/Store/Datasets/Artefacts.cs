namespace AdhdEeg.Store.Datasets;

/// <summary>How much a child blinked and tensed, before any cleaning.</summary>
/// <param name="BlinksPerMinute">Null where there is no electrode on the forehead, or none elsewhere.</param>
/// <param name="MuscleDb">
/// The power at 30-45 Hz, in dB of the squared unit a hertz. Null where the band lacks that.
/// </param>
public sealed record Artefacts(double? BlinksPerMinute, double? MuscleDb);
