using System.Globalization;
using AdhdEeg.Recordings;

namespace AdhdEeg.Evaluation.Outside;

/// <summary>Finds what an exported name stands for, after it has been through pandas or a spreadsheet.</summary>
internal sealed class NameIndex
{
    private readonly ILookup<string, int> _exact;
    private readonly ILookup<string, int> _loose;

    /// <param name="items">Indexes of subjects, recordings or electrodes.</param>
    public NameIndex(IReadOnlyList<int> items, Func<int, string> nameOf)
    {
        Names = [.. items.Select(nameOf)];
        _exact = items.ToLookup(nameOf, StringComparer.Ordinal);
        _loose = items.ToLookup(item => Loosen(nameOf(item)), StringComparer.Ordinal);
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Null unless the name fits exactly one.</summary>
    public int? Find(string name)
    {
        var matches = _exact.Contains(name) ? _exact[name] : _loose[Loosen(name)];
        return matches.ToList() is [var only] ? only : null;
    }

    /// <summary>
    /// Takes away what may have changed: the letter case, the zeros before a number, and the apostrophe that an export
    /// puts before a name that looks like a formula.
    /// </summary>
    private static string Loosen(string name)
    {
        var plain = name.TrimStart('\'').Trim().ToUpperInvariant();
        return TextTable.Number(plain)?.ToString("R", CultureInfo.InvariantCulture) ?? plain;
    }
}
