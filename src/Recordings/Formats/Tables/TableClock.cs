namespace AdhdEeg.Recordings.Formats;

/// <summary>Follows a column that may hold the time, for the rate and the gaps that it shows.</summary>
internal sealed class TableClock(int column)
{
    /// <summary>Rounded times step unevenly, by up to twice their mean.</summary>
    private const double GapSteps = 2.5;

    private const int SettlingRows = 8;

    private long _rows;
    private long _steps;
    private double _last;
    private double _elapsed;

    public int Column => column;

    /// <summary>The rows that follow a jump.</summary>
    public List<long> Gaps { get; } = [];

    /// <summary>Whether it rises throughout, which no signal does.</summary>
    public bool IsSteady => _steps >= 4 * SettlingRows && _elapsed > 0 && Gaps.Count <= _steps / 100;

    public void Add(double time)
    {
        if (double.IsNaN(time) && _steps > 0)
            time = _last + _elapsed / _steps;
        var step = time - _last;
        _last = time;
        if (_rows++ == 0)
            return;
        if (step >= 0 && (_steps < SettlingRows || step <= GapSteps * _elapsed / _steps))
        {
            _elapsed += step;
            _steps++;
        }
        else if (Gaps.Count < ReaderLimits.Annotations)
            Gaps.Add(_rows - 1);
    }

    /// <summary>
    /// The rate, or null where the column's unit is in doubt. A step of 0.04 or less can only be in seconds.
    /// </summary>
    public double? RateHz(string? name)
    {
        if (!IsSteady)
            return null;
        var key = ColumnNames.Key(name ?? "");
        var step = _elapsed / _steps;
        double? seconds = key switch
        {
            _ when key.EndsWith("ms", StringComparison.Ordinal)
                    || key.Contains("msec", StringComparison.Ordinal)
                    || key.Contains("milli", StringComparison.Ordinal) => step / 1000,
            _ when step <= 0.04 => step,
            _ => null,
        };
        return 1 / seconds is { } rate
            ? Math.Abs(rate - Math.Round(rate)) < 5e-4 * rate
                ? Math.Round(rate)
                : rate
            : null;
    }
}
