namespace AdhdEeg.Signal.Features;

/// <summary>A least-squares line through points as they come.</summary>
internal struct LineFit
{
    private double _count;
    private double _x;
    private double _y;
    private double _xx;
    private double _xy;

    /// <summary>NaN with fewer than two points.</summary>
    public readonly float Slope =>
        _count < 2 ? float.NaN : (float)((_count * _xy - _x * _y) / (_count * _xx - _x * _x));

    public void Add(double x, double y)
    {
        _count++;
        _x += x;
        _y += y;
        _xx += x * x;
        _xy += x * y;
    }
}
