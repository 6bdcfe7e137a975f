namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Finds the one matrix of samples in a MAT file, and a rate and channel names if they are stored with it.
/// </summary>
internal static class MatReader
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
    private static readonly string[] TimeNames = ["t", "time", "times", "timestamps"];

    private sealed record Variable(string Path, string Key, MatValue Value);

    public static FileContents Read(InputFile file, MatStruct contents, RecordingSource source)
    {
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
        double? rate = rates is [var only] ? only : null;
        return new FileContents(
            "MAT",
            [
                .. Enumerable
                    .Range(0, channels)
                    .Select(i => new StoredChannel(i, labels?[i].Trim(), rate, matrix.Count / channels)),
            ],
            matrix.Open(channels, channelsFirst)
        );
    }

    /// <summary>The name and shape of the matrix that <see cref="Read"/> would take, without its samples.</summary>
    public static (string Name, long[] Shape) Describe(RecordingSource source, DataRoots roots) =>
        InputFile.Use(source, roots, file =>
        {
            using var stream = file.Open();
            var data = FindData(file, [.. Flatten(MatFile.ReadVariables(file, stream), "", Levels)]);
            return (data.Path, ((MatNumbers)data.Value).Shape);
        });

    private static Variable FindData(InputFile file, List<Variable> variables)
    {
        static long Longest(Variable variable) => ((MatNumbers)variable.Value).Shape.Max();

        var arrays = variables
            .Where(variable => variable.Value is MatNumbers { Count: > 1 } && !TimeNames.Contains(variable.Key))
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
}
