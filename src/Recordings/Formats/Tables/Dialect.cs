using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Neighbouring columns of one role.</summary>
/// <param name="Role">What they hold.</param>
/// <param name="Counts">How many there may be. One, if none is listed.</param>
internal sealed record ColumnRun(ColumnRole Role, params int[] Counts);

/// <summary>How one device's software writes a table. Patterns are regular expressions, in any letter case.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed record Dialect(string Name)
{
    /// <summary>A pattern in the lines above the samples, by which it is known.</summary>
    public string? Signature { get; init; }

    /// <summary>The ending of a file's name, by which it is known.</summary>
    public string? Extension { get; init; }

    /// <summary>A pattern whose group lists the columns' names, where a note holds them.</summary>
    public string? NamesInNotes { get; init; }

    /// <summary>The pattern of the names of the EEG columns. No other column is on the scalp.</summary>
    public string? EegNames { get; init; }

    /// <summary>The pattern of the names of the columns of event codes.</summary>
    public string? MarkerNames { get; init; }

    public string? CounterName { get; init; }

    /// <summary>Whether its columns of time are of no use, as where seconds and milliseconds stand apart.</summary>
    public bool IgnoresClocks { get; init; }

    /// <summary>
    /// The order of the columns, where they have no names. Without a signature or an extension, it is known by that.
    /// </summary>
    public IReadOnlyList<ColumnRun>? Layout { get; init; }

    /// <summary>How many microvolts the unit of its EEG is.</summary>
    public double Microvolts { get; init; } = 1;

    /// <summary>Whether only the look of its columns tells it.</summary>
    public bool IsKnownByLayout => Signature is null && Extension is null;

    /// <summary>What to tell the user, where it <see cref="IsKnownByLayout"/>.</summary>
    public string Assumption =>
        $"Its columns have no names, and are read as those of {Name}. "
        + "If they are not, name every column with cohort.channels.";

    /// <summary>The dialect of a table or a matrix, or null.</summary>
    /// <param name="extension">The ending of the file's name.</param>
    /// <param name="notes">The lines above the samples.</param>
    /// <param name="looks">The look of each column, or null where the columns have names.</param>
    public static Dialect? Recognise(string extension, string notes, IReadOnlyList<ColumnLook>? looks) =>
        Dialects.All.FirstOrDefault(dialect =>
            dialect.IsKnownByLayout
                ? looks is not null && dialect.RolesByPlace(looks, null) is not null
                : (dialect.Extension == extension || Matches(notes, dialect.Signature))
                    && (dialect.Layout is null || looks is not null)
        );

    public string[]? NamesIn(string notes) =>
        NamesInNotes is not null && Regex.Match(notes, NamesInNotes, RegexOptions.IgnoreCase) is { Success: true } match
            ? match.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            : null;

    public ColumnRole RoleByName(string name) =>
        name switch
        {
            _ when Matches(name, EegNames) && ElectrodeNames.KindOf(name) != ChannelKind.Mastoid => ColumnRole.Eeg,
            _ when Matches(name, MarkerNames) => ColumnRole.Marker,
            _ when name.Equals(CounterName, StringComparison.OrdinalIgnoreCase) => ColumnRole.Counter,
            _ when ColumnNames.IsTime(name) && !IgnoresClocks => ColumnRole.Clock,
            _ => ColumnRole.Sensor,
        };

    /// <summary>The role of each column, or null unless the layout fits them in exactly one way.</summary>
    /// <param name="looks">The look of each column.</param>
    /// <param name="eegCount">The number of EEG columns, in place of the usual ones.</param>
    public ColumnRole[]? RolesByPlace(IReadOnlyList<ColumnLook> looks, int? eegCount)
    {
        IEnumerable<ColumnRole[]> orders =
        [
            [],
        ];
        foreach (var run in Layout ?? [])
        {
            int[] counts = run.Role == ColumnRole.Eeg && eegCount is { } count ? [count] : run.Counts;
            orders = orders.SelectMany(
                _ => counts.DefaultIfEmpty(1),
                (order, length) => (ColumnRole[])[.. order, .. Enumerable.Repeat(run.Role, length)]
            );
        }

        return orders.Where(order => Fits(order, looks)).ToList() is [var only] ? only : null;
    }

    private bool Fits(ColumnRole[] roles, IReadOnlyList<ColumnLook> looks)
    {
        if (roles.Length != looks.Count)
            return false;
        foreach (var (role, look) in roles.Zip(looks))
        {
            if (role == ColumnRole.Clock != (look == ColumnLook.WallClock))
                return false;
            if (IsKnownByLayout && role == ColumnRole.Counter && look != ColumnLook.Counter)
                return false;
        }

        return true;
    }

    private static bool Matches(string text, string? pattern) =>
        pattern is not null && Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
