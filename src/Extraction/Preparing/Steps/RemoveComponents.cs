using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing.Cleaning;
using AdhdEeg.Extraction.Quality;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Signal.Components;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Fits ICA on a high-passed copy of the recording, and subtracts the components that are artefacts.</summary>
internal sealed class RemoveComponents : IStep
{
    private const int FewestElectrodes = 4;

    /// <summary>With fewer samples than this for each weight that is fitted, components are often mixed.</summary>
    private const int FewestSamplesPerWeight = 20;

    // These bound the copy, and so the time and memory of the fit.
    private const int MostSamples = 1 << 17;
    private const int MostValues = 1 << 24;

    public void ChooseChannels(ChannelChoice channels, StepSettings settings)
    {
        var kinds = IcaStep.KindsOf(settings.Prepare);
        foreach (var kind in kinds)
            channels.Add(ArtefactRule.Table[kind].Witness, channel => !channel.Flat);

        var electrodes = channels.Channels.Count(channel => channel.Kind == ChannelKind.Eeg);
        var electrodesAreChosen = settings.Prepare.Electrodes.Count > 0;
        if (electrodes < FewestElectrodes)
        {
            var advice = electrodesAreChosen ? "Add some to prepare.electrodes, or turn" : "Turn";
            throw new InputException(
                channels.Path,
                $"ICA needs {FewestElectrodes} electrodes, and the study uses {electrodes}. {advice} prepare.ica off."
            );
        }

        if (kinds.Contains(IcaStep.Eye) && !SeesEyes([.. channels.Channels]))
        {
            var advice = electrodesAreChosen
                ? "Add one to prepare.electrodes"
                : "Name its channels with cohort.channels";
            throw new InputException(
                channels.Path,
                "eye components cannot be told without an EOG channel, or a frontal electrode among "
                    + $"{EyeComponents.FewestElectrodesForAMap} with 10-20 names. {advice}, or turn prepare.ica off."
            );
        }
    }

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var segments = pipeline.Segments;
        var signals = ReadCopy(pipeline);
        pipeline.RemovedComponents = [];

        // The mastoids are cleaned too, or a reference to them would bring the artefacts back.
        var mixedRows = segments.ScalpRows + segments.RowsOf(ChannelKind.Mastoid).Length;
        if (mixedRows == 0 || signals[0].Length == 0)
            return;

        var ica = Ica.Fit(signals[..mixedRows], settings.Seed, pipeline.Cancellation);
        var enoughSamples = Math.Min(FewestSamplesPerWeight * mixedRows * mixedRows, MostSamples / 2);
        if (signals[0].Length < enoughSamples)
            pipeline.Warnings.Add(
                "The recording is short for ICA on so many electrodes, so small artefacts may stay in."
            );
        else if (!ica.Converged)
            pipeline.Warnings.Add("ICA did not settle, so its components are less sure.");

        var kinds = new Dictionary<int, string>();
        for (var index = 0; index < ica.Maps.Count; index++)
        {
            var component = new Component(ica.Source(index, signals), MapOf(ica, index, segments), segments.RateHz);
            if (IcaStep.KindsOf(settings.Prepare).FirstOrDefault(kind => IsOfKind(component, kind)) is { } found)
                kinds.Add(index, found);
        }

        if (kinds.Count > 0 && segments.ScalpRows < EyeComponents.FewestElectrodesForAFineMap)
            pipeline.Warnings.Add(
                "With so few electrodes, a component that ICA removes holds much brain activity too."
            );

        pipeline.RemovedComponents = [.. kinds.Select(kind => Describe(ica, kind.Key, kind.Value, segments))];
        pipeline.Segments = segments.Through(segment => Subtract(segment, ica, kinds.Keys));

        bool IsOfKind(Component component, string kind)
        {
            var rule = ArtefactRule.Table[kind];
            return rule.Matches(component, Array.ConvertAll(segments.RowsOf(rule.Witness), row => signals[row]));
        }
    }

    private static bool SeesEyes(List<Channel> channels)
    {
        var scalp = channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        var positions = scalp.Select(channel => Montage.Position(channel.Name)).OfType<Vector3>().ToList();
        return channels.Exists(channel => channel.Kind == ChannelKind.Eog) || EyeComponents.CanBeMapped(positions);
    }

    /// <summary>A signal for each row that the segments still have.</summary>
    private static float[][] ReadCopy(Pipeline pipeline)
    {
        var segments = pipeline.Segments;
        var mostSeconds = (int)(Math.Min(MostSamples, MostValues / Math.Max(1, segments.Rows.Count)) / segments.RateHz);
        var windows = FittingCopy.Read(pipeline.Signal, mostSeconds, pipeline.Cancellation);
        return FittingCopy.Join(windows.Only(segments.Rows.Contains));
    }

    private static Dictionary<string, double> MapOf(Ica ica, int component, SegmentStream segments) =>
        segments.ScalpNames.Zip(ica.Maps[component]).ToDictionary();

    private static ComponentMap Describe(Ica ica, int component, string kind, SegmentStream segments)
    {
        static double Variance(double[] map) => TensorPrimitives.SumOfSquares<double>(map);

        var share = Variance(ica.Maps[component]) / ica.Maps.Sum(Variance);
        return new ComponentMap(new RemovedComponent(kind, share), MapOf(ica, component, segments));
    }

    /// <summary>No filter passes another component's map, so they can be taken out one after another.</summary>
    private static void Subtract(Segment segment, Ica ica, IEnumerable<int> components)
    {
        foreach (var component in components)
        {
            var source = new double[segment.Samples];
            foreach (var (row, weight) in ica.Filters[component].Index())
                TensorPrimitives.MultiplyAdd<double>(segment.Row(row), weight, source, source);
            foreach (var (row, weight) in ica.Maps[component].Index())
                segment.AddToRow(row, source, -weight);
        }
    }
}
