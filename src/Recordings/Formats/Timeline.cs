namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Turns the times of an amplifier's clock, which runs on through a pause, into times that count stored samples.
/// </summary>
internal sealed class Timeline
{
    private readonly List<double> _clockStarts = [];
    private readonly List<double> _storedStarts = [];

    public int Stretches => _storedStarts.Count;

    /// <summary>The stored times at which one stretch ends and the next begins.</summary>
    public List<double> BreakSeconds => [.. _storedStarts.Skip(1)];

    /// <summary>How far the clock is ahead of the stored time in the last stretch.</summary>
    public double LeadSeconds => _clockStarts[^1] - _storedStarts[^1];

    public void StartStretch(double clockSeconds, double storedSeconds)
    {
        _clockStarts.Add(clockSeconds);
        _storedStarts.Add(storedSeconds);
    }

    /// <summary>A marker in stored time. One that falls in a pause moves to the pause's end.</summary>
    public Annotation Place(Annotation note)
    {
        var onset = StoredTime(note.OnsetSeconds);
        var end = StoredTime(note.OnsetSeconds + note.DurationSeconds);
        return new Annotation(onset, Math.Max(0, end - onset), note.Text);
    }

    private double StoredTime(double clockSeconds)
    {
        var found = _clockStarts.BinarySearch(clockSeconds);
        var stretch = found >= 0 ? found : Math.Max(0, ~found - 1);
        var stretchEnd = stretch + 1 < Stretches ? _storedStarts[stretch + 1] : double.MaxValue;
        return Math.Min(_storedStarts[stretch] + clockSeconds - _clockStarts[stretch], stretchEnd);
    }
}
