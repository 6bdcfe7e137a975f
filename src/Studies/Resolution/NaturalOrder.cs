using System.Text.RegularExpressions;

namespace AdhdEeg.Studies.Resolution;

/// <summary>The order that people expect of names: v9 comes before v10.</summary>
/// <remarks>.NET's own numeric ordering needs ICU, which the program does not load.</remarks>
public static partial class NaturalOrder
{
    private const int PaddedDigits = 20;

    public static IOrderedEnumerable<T> OrderByName<T>(this IEnumerable<T> items, Func<T, string> nameOf) =>
        items.OrderBy(item => Key(nameOf(item)), StringComparer.Ordinal);

    private static string Key(string name) =>
        Digits().Replace(name, digits => digits.Value.PadLeft(PaddedDigits, '0')).ToUpperInvariant();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
