using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Tells a table of samples from notes, logs, lists of events and tables of subjects.</summary>
internal static class SampleEvidence
{
    /// <summary>Without a name of an electrode, fewer rows than this are a list of something else.</summary>
    private const int FewRows = 100;

    /// <summary>So many columns of signal are a recording, whatever stands beside them.</summary>
    private const int SeveralSignals = 3;

    public static bool IsConvincing(TableLayout layout)
    {
        if (layout.Dialect is not null || IsHeadedByElectrodes(layout))
            return true;

        // Each row is about another thing, such as a child, an electrode or a message.
        if (layout.Columns.Any(column => column.HoldsText && column.NeverRepeats))
            return false;
        if (layout.Header is not { } header || layout.IsNumbered)
            return layout.FirstRows.Count >= FewRows && IsMostlySignal([.. layout.Columns]);
        if (header.Any(ColumnNames.IsOfEvents))
            return false;

        var measured = Enumerable
            .Range(0, layout.Width)
            .Where(column => !layout.Columns[column].HoldsText && !ColumnNames.IsBookkeeping(header[column]))
            .Where(column => Column.RoleByName(header[column]) == ColumnRole.Signal)
            .ToList();
        if (measured.Exists(column => ElectrodeNames.KindOf(header[column]) == ChannelKind.Eeg))
            return !HasARowForEachSubject(layout, header);

        var numbered = measured.Count(column => header[column].Any(char.IsDigit) && !layout.Columns[column].IsEmpty);
        var hasSubjectsScores = HasARowForEachSubject(layout, header) && ColumnNames.ClassColumns(header, null).Any();
        return numbered >= 2 && layout.FirstRows.Count >= FewRows && !hasSubjectsScores;
    }

    private static bool HasARowForEachSubject(TableLayout layout, IReadOnlyList<string> header) =>
        ColumnNames.SubjectColumns(header, null).Any(column => layout.Columns[column].NeverRepeats);

    /// <summary>A score may be called F1 or P3, so a few such names among others prove nothing.</summary>
    private static bool IsHeadedByElectrodes(TableLayout layout)
    {
        var numeric = (layout.Header ?? []).Where((_, column) => layout.Columns[column].HoldsNumbers).ToList();
        var electrodes = numeric.Count(name => ElectrodeNames.Resolve(name) is not null);
        return electrodes > SeveralSignals || 2 * electrodes > numeric.Count;
    }

    /// <summary>A recording may start flat. A list of events has at most a column or two that vary freely.</summary>
    private static bool IsMostlySignal(List<CellColumn> columns)
    {
        var measured = columns.FindAll(column =>
            column is { HoldsNumbers: true, Look: ColumnLook.Other, Profile.Rises: false }
        );
        var signals = measured.Count(column => column.Profile.IsSignal && !column.HoldsFewCodes);
        var flat = measured.Count(column => column.Profile.IsConstant);
        var others = measured.Count - signals + columns.Count(column => column.HoldsText);
        return signals >= SeveralSignals || signals > others || (flat >= SeveralSignals && flat == others);
    }
}
