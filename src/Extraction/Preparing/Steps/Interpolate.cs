using System.Numerics;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>
/// Leaves bad channels unread, and estimates by spherical splines each of the cohort's electrodes that has no row.
/// </summary>
internal sealed class Interpolate : IStep
{
    public const int FewestKnown = 4;

    public void ChooseChannels(ChannelChoice channels, StepSettings settings)
    {
        // The search for bad channels drops these itself, after the quality page has seen them.
        if (!settings.Prepare.FindsBadChannels)
            channels.Remove(IsReplaced);

        // The steps before this one cannot read a recording that has no channel left, so it is refused here.
        var scalp = channels.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        RequireEnough(channels.Path, [.. scalp.Select(channel => channel.Name)], settings.Cohort.Electrodes);
    }

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var input = pipeline.Segments;
        var electrodes = settings.Cohort.Electrodes;
        var present = input.ScalpNames;
        RequireEnough(pipeline.Path, present, electrodes);
        pipeline.Interpolated = [.. electrodes.Except(present)];

        List<SegmentRow> rows =
        [
            .. electrodes.Select(name => new SegmentRow(name, ChannelKind.Eeg)),
            .. input.Rows.Skip(input.ScalpRows),
        ];
        var sources = rows.ConvertAll(row => FindSource(row, [.. input.Rows]));
        pipeline.Segments = new SegmentStream(rows, input.Samples, input.RateHz, Complete(input, sources));
    }

    /// <summary>A bad channel without a position cannot be estimated, and is used as it is.</summary>
    public static bool IsReplaced(ChannelSurvey survey)
    {
        var channel = survey.Channel;
        var isBad = survey.Flat || survey.Noisy || survey.Clipped || channel.MarkedBad;
        return isBad && channel.Kind == ChannelKind.Eeg && HasPosition(channel.Name);
    }

    private static bool HasPosition(string electrode) => Montage.Position(electrode) is not null;

    private static void RequireEnough(string path, List<string> present, IReadOnlyList<string> electrodes)
    {
        var known = present.Count(HasPosition);
        foreach (var missing in electrodes.Except(present))
        {
            if (known >= FewestKnown && HasPosition(missing))
                continue;
            throw new InputException(
                path,
                $"{missing} cannot be interpolated: it needs a 10-20 name and {FewestKnown} good electrodes around it. "
                    + "Leave it out of prepare.electrodes."
            );
        }
    }

    private static RowSource FindSource(SegmentRow wanted, List<SegmentRow> inputRows)
    {
        if (inputRows.Contains(wanted))
            return new RowSource([inputRows.IndexOf(wanted)], Weights: null);

        var knownRows = new List<int>();
        var positions = new List<Vector3>();
        foreach (var (index, row) in inputRows.Index())
        {
            if (row.Kind != ChannelKind.Eeg || Montage.Position(row.Name) is not { } position)
                continue;
            knownRows.Add(index);
            positions.Add(position);
        }

        var weights = new SphericalSpline(positions).Weights(Montage.Position(wanted.Name)!.Value);
        return new RowSource([.. knownRows], weights);
    }

    private static IEnumerable<Segment> Complete(SegmentStream input, List<RowSource> sources)
    {
        var values = new double[sources.Count * input.Samples];
        foreach (var segment in input.Items)
        {
            var completed = segment with { Values = values };
            for (var row = 0; row < sources.Count; row++)
                sources[row].Write(segment, completed, row);
            yield return completed;
        }
    }

    /// <summary>The rows of the input that make one row of the output: a weighted sum, or a copy of one.</summary>
    private sealed record RowSource(int[] Rows, double[]? Weights)
    {
        public void Write(Segment input, Segment output, int row)
        {
            if (Weights is null)
            {
                input.Row(Rows[0]).CopyTo(output.Row(row));
                return;
            }

            output.Row(row).Clear();
            for (var i = 0; i < Rows.Length; i++)
                output.AddToRow(row, input.Row(Rows[i]), Weights[i]);
        }
    }
}
