using System.Numerics.Tensors;
using AdhdEeg.Evaluation;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction;
using AdhdEeg.Signal.Spectra;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Each subject's power spectrum at each electrode: the mean in decibels over all their segments.</summary>
internal sealed class SubjectSpectra
{
    private const int MaxSubjectsPerClass = 250;

    private readonly ReportInput _input;
    private readonly List<Subject> _subjects;

    public SubjectSpectra(ReportInput input)
    {
        _input = input;
        var nyquistHz = input.Dataset.Recordings.Min(recording => recording.Prepared.Summary.RateHz) / 2;
        TopHz = Math.Max(1, (int)Math.Min(input.Study.Prepare.HighHz, nyquistHz - 1));

        var all = input.Participants.DatasetSubjects.Select(subject => input.Participants.Subjects[subject]);
        var classes = all.GroupBy(subject => subject.IsAdhd);
        _subjects = [.. classes.SelectMany(members => Spread.Evenly([.. members], MaxSubjectsPerClass))];
        IsAdhd = [.. _subjects.Select(subject => subject.IsAdhd)];
        Decibels = _subjects.ConvertAll(Measure);
    }

    /// <summary>The spectra have a bin at 1 Hz, at 2 Hz, and so on up to this.</summary>
    public int TopHz { get; }

    public bool[] IsAdhd { get; }

    /// <summary>By subject, electrode and bin. It is NaN for an electrode that is flat throughout.</summary>
    public IReadOnlyList<double[][]> Decibels { get; }

    /// <summary>Such as "all segments of 121 subjects".</summary>
    public string Source =>
        _subjects.Count < _input.Participants.DatasetSubjects.Count
            ? $"all segments of an even sample of {_subjects.Count} subjects"
            : $"all segments of {_subjects.Count} subjects";

    /// <summary>Compares the classes on some values of each subject's spectra.</summary>
    /// <param name="neighbours">For each of those values, the ones that adjoin it.</param>
    public ClassDifference Compare(Func<double[][], double[]> values, IReadOnlyList<int[]> neighbours)
    {
        var grouping = new Grouping(_subjects.Select(subject => subject.Group).Index());
        return new ClassDifference([.. Decibels.Select(values)], IsAdhd, neighbours, grouping, _input.Study.Seed);
    }

    private double[][] Measure(Subject subject)
    {
        var sums = new double[_input.Electrodes.Count][];
        var counts = new int[sums.Length];
        for (var electrode = 0; electrode < sums.Length; electrode++)
            sums[electrode] = new double[TopHz];

        var recordings = subject.Recordings.Select(index => _input.Participants.Recordings[index]);
        foreach (var part in recordings.SelectMany(recording => recording.Prepared.Signal.Parts))
        {
            using var block = SegmentBlock.Read(_input.Store, part.File, _input.Electrodes);
            Add(block, sums, counts);
        }

        return [.. sums.Zip(counts, (sum, count) => Array.ConvertAll(sum, decibels => decibels / count))];
    }

    private void Add(SegmentBlock block, double[][] sums, int[] counts)
    {
        // Windows of one second give bins of 1 Hz at any rate.
        var window = Math.Min(block.Samples, (int)Math.Round(block.RateHz));
        var welch = new WelchSpectra(block.Samples, window, bins: TopHz + 1, block.RateHz);
        var fromZeroHz = new float[TopHz + 1];
        var bels = fromZeroHz.AsSpan(1);
        for (var row = 0; row < block.Segments * sums.Length; row++)
        {
            welch.Measure(block.Signal.Slice(row * block.Samples, block.Samples), fromZeroHz);
            TensorPrimitives.Log10(bels, bels);
            var isFlat = !float.IsFinite(TensorPrimitives.Sum<float>(bels));
            if (isFlat)
                continue;

            var electrode = row % sums.Length;
            counts[electrode]++;
            for (var bin = 0; bin < bels.Length; bin++)
                sums[electrode][bin] += 10 * bels[bin];
        }
    }
}
