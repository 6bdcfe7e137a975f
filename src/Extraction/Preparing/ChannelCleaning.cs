using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Settings;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Which channels of a recording are read, and the linear steps that turn them into the cohort's electrodes.</summary>
internal sealed class ChannelCleaning
{
    private const int LeastForSpline = 4;

    private readonly string _reference;
    private readonly int[] _rows;
    private readonly int _scalp,
        _mastoids,
        _eyes;
    private readonly Dictionary<int, double[]> _splines = [];
    private Matrix<double>? _eyeWeights;

    public ChannelCleaning(
        string path,
        RecordingSurvey survey,
        PrepareSettings settings,
        IReadOnlyList<string> electrodes
    )
    {
        var all = survey.Channels;
        List<int> Where(Func<ChannelSurvey, bool> chosen) =>
            [.. Enumerable.Range(0, all.Count).Where(index => all[index].NonFinite == 0 && chosen(all[index]))];
        bool IsReplaced(ChannelSurvey channel) =>
            settings.Interpolate
            && (channel.Flat || channel.Noisy || channel.Clipped || channel.Channel.MarkedBad)
            && Montage.Position(channel.Channel.Name) is not null;

        var scalp = Where(channel =>
                channel.Channel.Kind == ChannelKind.Eeg
                && electrodes.Contains(channel.Channel.Name)
                && !IsReplaced(channel)
            )
            .OrderBy(index => all[index].Channel.Name, Montage.Order)
            .ToList();
        var mastoids =
            settings.Reference == "linked-mastoids"
                ? Where(channel => channel.Channel.Kind == ChannelKind.Mastoid)
                : [];
        if (settings.Reference == "linked-mastoids" && mastoids.Count != 2)
            throw new InputException(
                path,
                $"it has {mastoids.Count} mastoid or ear channels, and a linked reference needs two. Change prepare.reference."
            );
        var eyes = settings.RegressEog
            ? Where(channel => channel.Channel.Kind == ChannelKind.Eog && !channel.Flat)
            : [];
        if (settings.RegressEog && eyes.Count == 0)
            throw new InputException(
                path,
                "it has no usable EOG channel to regress out. Turn prepare.regress_eog off."
            );

        (Channels, _scalp, _mastoids, _eyes, _reference) = (
            [.. scalp, .. mastoids, .. eyes],
            scalp.Count,
            mastoids.Count,
            eyes.Count,
            settings.Reference
        );
        _rows = [.. electrodes.Select(name => scalp.FindIndex(index => all[index].Channel.Name == name))];
        Interpolated = [.. electrodes.Where((_, electrode) => _rows[electrode] < 0)];
        Vector3[] known = [.. scalp.Select(index => Montage.Position(all[index].Channel.Name)).OfType<Vector3>()];
        foreach (var (electrode, name) in electrodes.Index().Where(electrode => _rows[electrode.Index] < 0))
        {
            _splines[electrode] =
                known.Length >= LeastForSpline && Montage.Position(name) is { } target
                    ? SphericalSpline.Weights(known, target)
                    : throw new InputException(
                        path,
                        $"{name} cannot be interpolated: it needs a 10-20 name and {LeastForSpline} good electrodes around it. Leave it out of prepare.electrodes."
                    );
        }

        RateHz = scalp.Max(index => all[index].Channel.RateHz);
    }

    /// <summary>The channels to read: the good scalp channels in the montage's order, then any mastoids, then any eye channels.</summary>
    public int[] Channels { get; }

    public IReadOnlyList<string> Interpolated { get; }

    /// <summary>The fastest scalp channel's rate.</summary>
    public double RateHz { get; }

    /// <summary>Fits each channel's least-squares weights on the eye channels, over all segments.</summary>
    public void FitEyes(FilteredSegments segments, CancellationToken cancellation)
    {
        var (samples, firstEye) = (segments.Samples, _scalp + _mastoids);
        var products = Matrix<double>.Build.Dense(_eyes, Channels.Length);
        segments.Visit(
            (_, segment) =>
            {
                for (var eye = 0; eye < _eyes; eye++)
                {
                    var reference = segment.Slice((firstEye + eye) * samples, samples);
                    TensorPrimitives.Subtract(reference, TensorPrimitives.Average<double>(reference), reference);
                    for (var row = 0; row < Channels.Length; row++)
                        products[eye, row] += TensorPrimitives.Dot<double>(
                            reference,
                            segment.Slice(row * samples, samples)
                        );
                }

                return true;
            },
            cancellation
        );
        _eyeWeights = products.SubMatrix(0, _eyes, firstEye, _eyes).PseudoInverse() * products;
    }

    /// <summary>Regresses the eyes out, interpolates, and subtracts the reference.</summary>
    public void Apply(Span<double> segment, int samples, Span<double> electrodes)
    {
        for (var row = 0; _eyeWeights is not null && row < _scalp + _mastoids; row++)
        for (var eye = 0; eye < _eyes; eye++)
            AddScaled(
                segment.Slice((_scalp + _mastoids + eye) * samples, samples),
                -_eyeWeights[eye, row],
                segment.Slice(row * samples, samples)
            );

        for (var electrode = 0; electrode < _rows.Length; electrode++)
        {
            var output = electrodes.Slice(electrode * samples, samples);
            if (_rows[electrode] >= 0)
            {
                segment.Slice(_rows[electrode] * samples, samples).CopyTo(output);
                continue;
            }

            output.Clear();
            foreach (var (row, weight) in _splines[electrode].Index())
                AddScaled(segment.Slice(row * samples, samples), weight, output);
        }

        if (_reference == "recorded")
            return;
        var sources = _reference == "average" ? electrodes : segment.Slice(_scalp * samples, _mastoids * samples);
        var mean = new double[samples];
        for (var at = 0; at < sources.Length; at += samples)
            AddScaled(sources.Slice(at, samples), (double)samples / sources.Length, mean);
        for (var at = 0; at < electrodes.Length; at += samples)
            AddScaled(mean, -1, electrodes.Slice(at, samples));
    }

    private static void AddScaled(ReadOnlySpan<double> source, double weight, Span<double> sum) =>
        TensorPrimitives.MultiplyAdd(source, weight, sum, sum);
}
