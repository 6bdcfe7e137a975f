namespace AdhdEeg.Recordings.Formats;

/// <summary>How a column moves from row to row, which tells a signal from a clock, a counter or event codes.</summary>
internal sealed class ColumnProfile
{
    /// <summary>Fewer rises than this can be chance.</summary>
    private const int FewRises = 24;

    private double _last = double.NaN;
    private long _rows;
    private long _missing;
    private long _rises;
    private long _falls;
    private long _countingSteps;
    private long _restlessSteps;
    private int _changesInARow;
    private double _distance;
    private bool _hasFraction;
    private bool _hasOtherThanUnixTime;

    private long Changes => _rises + _falls;

    /// <summary>The mean size of its changes.</summary>
    public double MeanChange => _distance / Changes;

    public bool IsEmpty => _missing == _rows;

    public bool IsSparse => _missing > 0.75 * _rows;

    public bool IsConstant => !IsEmpty && Changes == 0;

    /// <summary>Whether it rises throughout, apart from a rare new start.</summary>
    public bool Rises => _rises >= FewRises && _falls <= _rises / 50;

    public bool IsUnixTime => !IsEmpty && !_hasOtherThanUnixTime && _falls <= _rises;

    /// <summary>Whether it counts in ones or twos, with up to 32 rows to a number, and may wrap or skip.</summary>
    public bool Counts =>
        !_hasFraction && _countingSteps >= Math.Max(FewRises, _rows / 32) && _countingSteps >= 0.9 * Changes;

    /// <summary>Whether it holds its value between steps or short pulses. Even coarsely rounded EEG does not.</summary>
    public bool IsStepwise => Changes > 0 && Changes <= _rows / 4 && _restlessSteps <= Changes / 20;

    public bool HoldsWholeNumbers => !_hasFraction;

    /// <summary>Whether it goes up and down as a measured signal does. No further rows would change that.</summary>
    public bool IsSignal => _restlessSteps >= FewRises && _falls > _rises / 50 && !Counts && !IsStepwise && !IsUnixTime;

    public ColumnLook Look =>
        IsUnixTime ? ColumnLook.WallClock
        : Counts ? ColumnLook.Counter
        : ColumnLook.Other;

    public static ColumnProfile Of(IEnumerable<double> values)
    {
        var profile = new ColumnProfile();
        foreach (var value in values)
            profile.Add(value);
        return profile;
    }

    /// <summary>Profiles several columns in one pass, which leaves each as soon as it proves to be a signal.</summary>
    public static Dictionary<int, ColumnProfile> Of(SampleColumns samples, IEnumerable<int> columns)
    {
        var profiles = columns.ToDictionary(column => column, _ => new ColumnProfile());
        var open = profiles.Keys.ToArray();
        var block = new double[open.Length * Math.Min(SampleColumns.BlockRows, samples.Rows)];
        for (var start = 0L; start < samples.Rows && open.Length > 0; start += SampleColumns.BlockRows)
        {
            var count = (int)Math.Min(SampleColumns.BlockRows, samples.Rows - start);
            samples.Reader.Read(open, start, count, block);
            foreach (var (i, column) in open.Index())
            {
                var profile = profiles[column];
                foreach (var value in block.AsSpan(i * count, count))
                    profile.Add(value);
            }

            open = Array.FindAll(open, column => !profiles[column].IsSignal);
        }

        return profiles;
    }

    private void Add(double value)
    {
        _rows++;
        if (!double.IsFinite(value))
        {
            _missing++;
            return;
        }

        _hasFraction |= !double.IsInteger(value);
        _hasOtherThanUnixTime = _hasOtherThanUnixTime || ClockUnits.OfUnixTime(value) is null;
        var step = value - _last;
        _last = value;
        if (step is 0 or double.NaN)
        {
            _changesInARow = 0;
            return;
        }

        _distance += Math.Abs(step);
        if (step > 0)
            _rises++;
        else
            _falls++;
        if (step is 1 or 2)
            _countingSteps++;

        // A pulse makes two changes in a row, up and down.
        if (++_changesInARow > 2)
            _restlessSteps++;
    }
}
