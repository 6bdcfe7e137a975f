using System.Buffers.Binary;

namespace AdhdEeg.Recordings.Quality;

/// <summary>
/// Builds a fingerprint: the logarithm of the scalp's amplitude at chosen moments. Summing over channels hides their
/// order, centring hides offsets, and a unit only shifts every value alike. The moments are counted from the start and
/// thin out geometrically, so padding or cutting the end changes nothing before it.
/// </summary>
internal sealed class Sketch
{
    private const int ValuesPerWindow = 8;

    /// <summary>
    /// Few enough that the sum keeps the signal's chance detail, which is what two subjects do not share.
    /// </summary>
    private const int SamplesPerValue = 4;

    /// <summary>
    /// A share of the window's power added to each value, so that rounding cannot swing the logarithm of a quiet
    /// moment.
    /// </summary>
    private const double Floor = 0.1;

    private const double StepsPerUnit = 2048;

    private readonly List<double> _values = [];
    private readonly double[] _power = new double[ValuesPerWindow];
    private long _liveWindows;
    private long _nextWindow;

    /// <summary>Adds one channel's part of the current window.</summary>
    public void Add(ReadOnlySpan<double> centredWindow, double squares)
    {
        const int Moments = ValuesPerWindow * SamplesPerValue;
        for (var moment = 0; moment < Moments; moment++)
        {
            var sample = centredWindow[moment * centredWindow.Length / Moments];
            _power[moment / SamplesPerValue] += sample * sample + Floor * squares / centredWindow.Length;
        }
    }

    /// <summary>Closes the current window. One in which nothing varies says nothing, and is not counted.</summary>
    public void EndWindow()
    {
        if (!_power.Contains(0) && _liveWindows++ == _nextWindow)
        {
            _values.AddRange(_power.Select(power => Math.Log(power) / 2));
            _nextWindow += 1 + _nextWindow / 4;
        }

        Array.Clear(_power);
    }

    public string Encode()
    {
        var bytes = new byte[_values.Count * sizeof(short)];
        for (var i = 0; i < _values.Count; i++)
            BinaryPrimitives.WriteInt16LittleEndian(
                bytes.AsSpan(i * sizeof(short)),
                short.CreateSaturating(Math.Round((_values[i] - _values[0]) * StepsPerUnit))
            );
        return Convert.ToBase64String(bytes);
    }

    /// <summary>The values of a fingerprint, or none if it is not one.</summary>
    public static double[] Decode(string fingerprint)
    {
        var bytes = new byte[fingerprint.Length];
        return Convert.TryFromBase64String(fingerprint, bytes, out var length)
            ?
            [
                .. Enumerable
                    .Range(0, length / sizeof(short))
                    .Select(i =>
                        BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan(i * sizeof(short))) / StepsPerUnit
                    ),
            ]
            : [];
    }
}
