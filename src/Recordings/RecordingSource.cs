namespace AdhdEeg.Recordings;

/// <summary>The rows of one recording in a table that holds many.</summary>
/// <param name="Start">The byte offset of its first row.</param>
/// <param name="End">The byte offset just past its last row.</param>
/// <param name="Keys">The cells, by column name, that tell its rows from others in that range.</param>
public sealed record TableRows(long Start, long End, IReadOnlyDictionary<string, string> Keys);

/// <summary>
/// Where a recording is, and what its file does not say. It can be stored as JSON and opened on another machine.
/// </summary>
/// <param name="Path">The recording's file, or the archive or table that holds it.</param>
public sealed record RecordingSource(string Path)
{
    /// <summary>The entry, where <see cref="Path"/> is a zip archive.</summary>
    public string? Entry { get; init; }

    /// <summary>The rows, where the file is a table of many recordings.</summary>
    public TableRows? Rows { get; init; }

    /// <summary>The sample rate, for a file that states none. It overrules a rate that times only imply.</summary>
    public double? RateHz { get; init; }

    /// <summary>Names in stored order, for the channels that the file does not name as scalp electrodes.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Channel kinds by label, from a sidecar file. They override what the label suggests.</summary>
    public IReadOnlyDictionary<string, ChannelKind>? Kinds { get; init; }

    /// <summary>Labels of the channels that a sidecar file marks as bad.</summary>
    public IReadOnlyList<string>? BadChannels { get; init; }

    /// <summary>Markers from a sidecar file, which join the file's own.</summary>
    public IReadOnlyList<Annotation>? Annotations { get; init; }

    /// <summary>
    /// An error's message without this recording's own path at its start. One that names another file, such as a
    /// sidecar, stays whole.
    /// </summary>
    public string WithoutOwnPath(string message) =>
        message[
            (
                Array
                    .Find([$"{Path}: ", $"{Path}/{Entry}: "], own => message.StartsWith(own, StringComparison.Ordinal))
                    ?.Length
                ?? 0
            )..
        ];
}
