using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Finds the one matrix of samples in a MAT file, and a rate and channel names if they are stored with it.
/// </summary>
internal static partial class MatReader
{
    /// <summary>
    /// A matrix with a shorter side than this on both axes is taken for settings or positions when a longer one exists.
    /// </summary>
    private const int FewSamples = 256;

    /// <summary>How deep in structs a recording is looked for.</summary>
    private const int Levels = 3;

    private static readonly string[] DataNames = ["data", "eeg", "eegdata", "signal", "signals", "trial"];
    private static readonly string[] RateNames =
    [
        "fs",
        "srate",
        "sfreq",
        "fsample",
        "sr",
        "samplerate",
        "samplingrate",
        "samplingfrequency",
        "samplingfreq",
        "samplefrequency",
        "samprate",
        "fshz",
    ];
    private static readonly string[] LabelNames =
    [
        "channels",
        "channelnames",
        "channellabels",
        "chnames",
        "channames",
        "chanlabels",
        "chans",
        "electrodes",
        "clab",
        "labels",
        "label",
    ];

    private sealed record Variable(string Path, string Key, MatValue Value);

    public static FileContents Read(InputFile file, MatStruct contents, RecordingSource source)
    {
        if (FieldTripReader.Find(file, contents) is { } trials)
            return FieldTripReader.Read(file, trials, source);

        var variables = Flatten(contents, "", Levels).ToList();
        var data = FindData(file, variables);
        var matrix = (MatNumbers)data.Value;
        var sides = matrix.Shape.Where(length => length > 1).ToArray();
        if (sides.Length > 2)
            throw file.Fault(
                $"its variable {data.Path} is {string.Join(" x ", matrix.Shape)}, "
                    + "so it is already cut into epochs. Save the continuous recording as one matrix."
            );
        var (rows, columns) = sides.Length == 2 ? (sides[0], sides[1]) : (matrix.Count, 1);

        var labels = LabelNames
            .SelectMany(name => variables.Where(variable => variable.Key == name))
            .Select(variable => variable.Value.Texts)
            .FirstOrDefault(texts => texts.Count == Math.Min(rows, columns));
        var named = labels?.Count ?? source.Labels?.Count;
        if (rows == columns)
            throw file.Fault(
                $"its variable {data.Path} is square, so channels cannot be told from samples. Save a longer recording."
            );
        var channelsFirst = named == rows || (named != columns && rows < columns);
        var channels = ReaderLimits.CheckChannels(file, channelsFirst ? rows : columns);

        var rates = variables
            .Where(variable => RateNames.Contains(variable.Key))
            .Select(variable => variable.Value.Number)
            .OfType<double>()
            .Distinct()
            .ToList();
        if (rates.Count > 1 && source.RateHz is null)
            throw file.Fault("it names several sample rates. Set cohort.sample_rate, in Hz.");
        var timing = new Timing(rates is [var only] ? only : null, source.RateHz);
        var samples = new SampleColumns(matrix.Open(channels, channelsFirst), matrix.Count / channels);
        try
        {
            var warnings = new List<string>();
            var sorted = Sort(samples, channels, labels, source, warnings);
            FollowTimeVectors(timing, variables, data, samples.Rows);
            timing.Follow(samples, sorted);
            var stored = sorted.ConvertAll(column => column.ToChannel(timing.OwnHz, samples.Rows));
            return timing.Complete(new FileContents("MAT", stored, samples.Reader) { Warnings = warnings });
        }
        catch
        {
            samples.Reader.Dispose();
            throw;
        }
    }

    /// <summary>The name and shape of the matrix that <see cref="Read"/> would take, without its samples.</summary>
    public static (string Name, long[] Shape) Describe(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file =>
        {
            using var stream = file.Open();
            var data = FindData(file, [.. Flatten(MatFile.ReadVariables(file, stream), "", Levels)]);
            return (data.Path, ((MatNumbers)data.Value).Shape);
        });

    /// <summary>The channels with their roles. A matrix may be a device's table, saved without its names.</summary>
    private static List<Column> Sort(
        SampleColumns samples,
        int channels,
        IReadOnlyList<string>? labels,
        RecordingSource source,
        List<string> warnings
    )
    {
        var names = Enumerable.Range(0, channels).Select(i => labels?[i].Trim());
        var columns = names.Select((name, i) => new Column(i, name, Column.RoleByName(name))).ToList();
        if (labels is not null || source.Labels?.Count == channels)
            return ColumnSorter.Sort(samples, columns, source.Labels, warnings);

        var start = samples with { Rows = Math.Min(samples.Rows, FewSamples) };
        var profiles = ColumnProfile.Of(start, columns.Select(column => column.Index));
        var looks = columns.ConvertAll(column => profiles[column.Index].Look);
        if (Dialect.Recognise(".mat", "", looks) is not { } dialect)
            return ColumnSorter.Sort(samples, columns, source.Labels, warnings);
        if (source.Labels is null)
            warnings.Add(dialect.Assumption);
        return [.. columns.Zip(dialect.RolesByPlace(looks, null)!, (column, role) => column with { Role = role })];
    }

    private static void FollowTimeVectors(Timing timing, List<Variable> variables, Variable data, long samples)
    {
        foreach (var variable in variables.Where(variable => variable != data && IsTimeVector(variable)))
        {
            var vector = (MatNumbers)variable.Value;
            if (vector.Count != samples)
                continue;
            using var reader = vector.Open(1, channelsFirst: true);
            var times = new SampleColumns(reader, samples).Values(0);
            timing.FollowClock(times, new Column(0, variable.Key, ColumnRole.Clock));
        }
    }

    private static bool IsTimeVector(Variable variable) =>
        variable.Value is MatNumbers { IsVector: true } && TimeName().IsMatch(variable.Key);

    /// <summary>FieldTrip's structs for the positions of sensors.</summary>
    private static bool DescribesSensors(Variable variable) =>
        variable.Path.Split('.').SkipLast(1).Any(parent => parent is "grad" or "elec");

    private static Variable FindData(InputFile file, List<Variable> variables)
    {
        static long Longest(Variable variable) => ((MatNumbers)variable.Value).Shape.Max();

        var arrays = variables
            .Where(variable => variable.Value is MatNumbers { Count: > 1 })
            .Where(variable => !IsTimeVector(variable) && !DescribesSensors(variable))
            .ToList();
        arrays = Prefer(arrays, array => Longest(array) >= FewSamples);
        arrays = Prefer(arrays, array => ((MatNumbers)array.Value).Count > Longest(array));
        arrays = Prefer(arrays, array => DataNames.Contains(array.Key));
        return arrays switch
        {
            [] => throw file.Fault(
                "it holds no matrix of real numbers. "
                    + "Save the continuous recording as channels by samples, or samples by channels."
            ),
            [var only] => only,
            _ => throw file.Fault(
                $"it holds {arrays.Count} arrays that could be the recording "
                    + $"({string.Join(", ", arrays.Take(4).Select(array => array.Path))}). "
                    + "Save one recording a file, or call it 'data'."
            ),
        };
    }

    private static List<Variable> Prefer(List<Variable> variables, Predicate<Variable> preferred) =>
        variables.Exists(preferred) ? variables.FindAll(preferred) : variables;

    private static IEnumerable<Variable> Flatten(MatStruct parent, string prefix, int levels) =>
        parent
            .Fields.Take(ReaderLimits.Channels)
            .SelectMany(field =>
            {
                var key = field.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant();
                return parent[field] switch
                {
                    MatStruct inner when levels > 1 => Flatten(inner, $"{prefix}{field}.", levels - 1),
                    MatCells { Items: [MatNumbers, ..] } cells => cells.Items.Select(
                        (item, i) => new Variable($"{prefix}{field}{{{i + 1}}}", key, item)
                    ),
                    var value => [new Variable(prefix + field, key, value)],
                };
            });

    [GeneratedRegex(@"^(eeg)?(t|ts|times?|timestamps?)(vec|vector|axis|points)?(s|secs?|seconds|ms|msec|us)?$")]
    private static partial Regex TimeName();
}
