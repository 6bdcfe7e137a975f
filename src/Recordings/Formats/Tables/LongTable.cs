namespace AdhdEeg.Recordings.Formats;

/// <summary>One recording in a table that holds many.</summary>
/// <param name="Subject">Its subject, as written.</param>
/// <param name="Classes">The classes that its rows name, as written.</param>
/// <param name="ClassColumn">The name of their column.</param>
/// <param name="Rows">Its rows. Their keys include any session, task or run.</param>
internal sealed record TableRecording(
    string Subject,
    IReadOnlyList<string> Classes,
    string ClassColumn,
    TableRows Rows
);

/// <summary>A CSV or TSV file with one sample a row and a column that names the subject.</summary>
internal static class LongTable
{
    /// <summary>The recordings in order of first row, or null if the file is not such a table.</summary>
    public static List<TableRecording>? Scan(InputFile file, string? subjectColumn, string? classColumn)
    {
        if (TableLayout.Detect(file) is not { Header: { } header } layout)
            return null;
        var subject = ColumnNames.SubjectColumns(header, subjectColumn).FirstOrDefault(-1);
        if (subject < 0 || !HoldsSamples(layout))
            return null;
        var label = ColumnNames.ClassColumns(header, classColumn).FirstOrDefault(-1);
        int[] keyColumns =
        [
            subject,
            .. Enumerable
                .Range(0, header.Count)
                .Where(column => column != subject && ColumnNames.IsSitting(header[column])),
        ];
        int[] watched = [.. keyColumns, label < 0 ? subject : label];
        var needed = watched.Max() + 1;

        var found = new OrderedDictionary<string, Group>(StringComparer.Ordinal);
        var cutter = new RowCutter(layout.Delimiter);
        var seen = new byte[watched.Length][];
        var current = (Group?)null;
        using var reader = new LineReader(file, layout.DataStart);
        for (var start = reader.Position; reader.TryRead(out var line); start = reader.Position)
        {
            var cells = cutter.Cut(line);
            if (cells.IsEmpty)
                continue;
            if (cells.Length < needed)
                throw file.Damaged($"the row at byte {start} has {cells.Length} cells, not {header.Count}");
            var changed = current is null;
            for (var i = 0; i < watched.Length; i++)
                if (!line[cells[watched[i]]].SequenceEqual(seen[i]))
                {
                    seen[i] = line[cells[watched[i]]].ToArray();
                    changed = true;
                }

            if (changed)
            {
                string[] texts = [.. seen.Select(cell => RowCutter.Text(cell))];
                var key = string.Join('\n', texts[..^1]);
                if (!found.TryGetValue(key, out current))
                    found[key] = current = new Group(texts[..^1], start);
                if (label >= 0 && texts[^1] != "" && current.Classes.Count < 10)
                    current.Classes.Add(texts[^1]);

                // A column called ID may just number the rows.
                if (
                    found.Count == 50
                    && found.Values.All(group => group.Rows <= 1)
                    && current.Rows == 0
                    && found.Values.Select(group => group.Keys[0]).Distinct().Count() == 50
                    && label < 0
                )
                    return null;
                if (found.Count > ReaderLimits.ArchiveEntries)
                    throw file.Fault(
                        $"it names more than the limit of {ReaderLimits.ArchiveEntries} recordings. "
                            + $"Check its column {header[subject]}."
                    );
            }

            current!.End = reader.Position;
            current.Rows++;
        }

        return
        [
            .. found.Values.Select(group => new TableRecording(
                group.Keys[0],
                [.. group.Classes],
                label < 0 ? "" : header[label],
                new TableRows(
                    group.Start,
                    group.End,
                    keyColumns
                        .Zip(group.Keys)
                        .DistinctBy(key => header[key.First])
                        .ToDictionary(key => header[key.First], key => key.Second)
                )
            )),
        ];
    }

    /// <summary>Whether a table's columns are channels, and not facts about subjects or events.</summary>
    public static bool HoldsSamples(TableLayout layout) => SampleEvidence.IsConvincing(layout);

    private sealed record Group(string[] Keys, long Start)
    {
        public SortedSet<string> Classes { get; } = new(StringComparer.Ordinal);

        public long End { get; set; }

        public long Rows { get; set; }
    }
}
